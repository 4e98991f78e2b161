namespace Stap.Authoring;

/// <summary>What the axes of a recording's variables probably are. The samples can overrule the usual layout.</summary>
internal sealed record AxisGuess(IReadOnlyList<string> Axes, int Cells, int Channels, int Pulses)
{
    private const int UsualPulses = 16;
    private const int FewestCells = 32;
    private const double UnevenDb = 0.1;

    /// <summary>Each channel's position, if a line of them would not be in the file's order.</summary>
    public IReadOnlyList<int>? Positions { get; private init; }

    public static AxisGuess Of(VariableGuess variables)
    {
        var (array, shape) = (variables.First, variables.First.Shape);
        int[] byLength = [.. Enumerable.Range(0, shape.Count).OrderByDescending(axis => shape[axis])];
        var guess =
            variables.ChannelsAreApart ? OfChannels(variables.Cubes[0], byLength)
            : shape.Count == 2 ? OfRun(shape, byLength[0], shape[byLength[1]], array.Probe(byLength[0], byLength[1]))
            : OfCube(array, byLength);
        return array.IqAxis is { } iq ? guess with { Axes = [.. guess.Axes.Take(iq), "iq", .. guess.Axes.Skip(iq)] } : guess;
    }

    /// <summary>One axis runs through all pulses.</summary>
    private static AxisGuess OfRun(IReadOnlyList<int> shape, int run, int channels, Complex[][][] probe)
    {
        var pulses =
            Echoes.Pulses(shape[run], [.. probe.Select(channel => channel[0])])
            ?? Echoes.PulseCounts(shape[run]).MinBy(count => Math.Abs(Math.Log((double)count / UsualPulses)));
        return new(
            [.. shape.Select((_, axis) => axis == run ? "pulse*range" : "channel")],
            shape[run] / pulses,
            channels,
            pulses
        );
    }

    private static AxisGuess OfChannels(IReadOnlyList<SampleArray> channels, int[] byLength)
    {
        var shape = channels[0].Shape;
        if (byLength.Skip(1).All(axis => shape[axis] == 1))
        {
            return OfRun(shape, byLength[0], channels.Count, [.. channels.Take(4).SelectMany(array => array.Probe(byLength[0]))]);
        }

        string[] axes = [.. shape.Select((_, axis) => axis == byLength[0] ? "range" : axis == byLength[1] ? "pulse" : "cpi")];
        return new(axes, shape[byLength[0]], channels.Count, shape[byLength[1]]);
    }

    /// <summary>
    /// Usually range is the longest axis, and channels come before pulses, as in MATLAB. The shortest of four axes holds CPIs
    /// or more channels.
    /// </summary>
    private static AxisGuess OfCube(SampleArray array, int[] byLength)
    {
        var shape = array.Shape;
        var (range, channel, pulse) = Roles(array, longest: byLength[0], second: byLength[1], third: byLength[2]);
        int? more = byLength is [_, _, _, var fourth] && shape[fourth] > 1 && HoldsChannels(fourth) ? fourth : null;
        string[] axes = [.. shape.Select(_ => more is null ? "cpi" : "channel")];
        axes[range] = "range";
        axes[channel] = "channel";
        axes[pulse] = "pulse";
        var groups = more is null ? 1 : shape[more.Value];
        var channels = shape[channel] * groups;
        return new(axes, shape[range], channels, shape[pulse])
        {
            // The shorter axis usually counts transmitters, each of which moves the whole row of receivers along.
            Positions = more > channel && groups < shape[channel]
                ? [.. Enumerable.Range(0, channels).Select(at => (at % groups * shape[channel]) + (at / groups))]
                : null,
        };

        bool HoldsChannels(int axis)
        {
            var one = array.Probe(range, channel, pulse);
            var two = array.Probe(range, channel, pulse, slice: 1);
            return Echoes.AreSimultaneous(one, two) || (Math.Abs(axis - channel) == 1 && Echoes.AreOtherViews(one, two));
        }
    }

    private static (int Range, int Channel, int Pulse) Roles(SampleArray array, int longest, int second, int third)
    {
        var alongLongest = array.Probe(longest, second, third);
        var alongSecond = array.Probe(second, longest, third);
        if (
            array.Shape[second] >= FewestCells
            && IsLessEven(alongSecond, alongLongest)
            && Echoes.Steadiness(alongLongest) > Math.Max(Echoes.Steady, Echoes.Steadiness(alongSecond))
        )
        {
            return (second, third, longest);
        }

        var pulsesComeFirst =
            second < third
            && array.Shape[second] > array.Shape[third]
            && IsLessEven(array.Probe(third, longest, second), alongSecond);
        return second > third || pulsesComeFirst ? (longest, third, second) : (longest, second, third);
    }

    private static bool IsLessEven(Complex[][][] samples, Complex[][][] than) =>
        Echoes.UnevennessDb(samples) > Math.Max(UnevenDb, 2 * Echoes.UnevennessDb(than));
}
