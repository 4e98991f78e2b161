namespace Stap.Recordings;

/// <summary>Prepares a recording's CPIs in turn. The first one sets the noise power and the CFAR's stride for all.</summary>
internal sealed class CpiSource
{
    private const double LeastRidgeContrastDb = 3;

    private readonly RecordingFile recording;
    private readonly Setup setup;
    private readonly PulseCompressor? compressor;
    private readonly List<string> warnings;
    private PriorKnowledge? knowledge;

    /// <exception cref="InputException">The recording does not suit the setup, or has bad samples.</exception>
    public CpiSource(RecordingFile recording, Setup setup, CancellationToken cancellation)
    {
        (this.recording, this.setup) = (recording, setup);
        SizeChecks.Make(recording, setup);
        Survey = Survey.Of(recording, setup, cancellation);
        warnings = [.. Survey.Warnings];
        compressor = setup.Recording.Chirp is { } chirp ? new(chirp) : null;
        Radar = setup.Scenario.ToRadar(Survey.LiveChannels.Select(channel => setup.Positions[channel]), noisePower: 1);

        var first = Compressed(0);
        NoisePower = setup.Recording.NoisePower ?? new SwathCovariance(first, Radar).NoisePower();
        var decorrelation = new SwathCovariance(InNoiseUnits(first), Radar).DecorrelationCells();
        Window = new(
            recording.Cells,
            setup.Scenario.Guard,
            setup.Scenario.Training,
            setup.Settings.Cfar.Cells,
            setup.Settings.Cfar.Stride ?? decorrelation
        );
        WarnOfWindow(decorrelation);
    }

    public Survey Survey { get; }

    public Radar Radar { get; }

    /// <summary>In the file's units, after compression.</summary>
    public double NoisePower { get; }

    public RangeWindow Window { get; }

    /// <summary>How often the platform has left the error ranges so far, counting the first CPI.</summary>
    public int DictionaryBuilds { get; private set; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>What a detection would say of the samples before any filter runs.</summary>
    /// <exception cref="InputException">The recording does not suit the setup, or has bad samples.</exception>
    public static IReadOnlyList<string> Check(string path, Setup setup, CancellationToken cancellation)
    {
        using var recording = new RecordingFile(path, setup);
        return new CpiSource(recording, setup, cancellation).Warnings;
    }

    /// <summary>Reads a CPI, counted from 0. Call it in order, as the knowledge passes from each to the next.</summary>
    public Cpi Read(int index)
    {
        var cells = InNoiseUnits(Compressed(index));
        var measured = new PriorKnowledge(
            PlatformIn(index, cells),
            setup.Scenario.Knowledge.SpeedErrorMps,
            setup.Scenario.Knowledge.CrabErrorDeg
        );
        knowledge = knowledge?.KeepOrReplace(measured) ?? measured;
        DictionaryBuilds += knowledge == measured ? 1 : 0;
        return new(index + 1, Radar, knowledge, cells, Window);
    }

    private SplitMatrix Compressed(int index)
    {
        var cells = recording.Read(index, Survey.LiveChannels);
        compressor?.Compress(cells);
        return cells;
    }

    private SplitMatrix InNoiseUnits(SplitMatrix cells) => cells.Scale(1 / Math.Sqrt(NoisePower));

    private Platform PlatformIn(int index, SplitMatrix cells)
    {
        var given = setup.Scenario.Platform;
        var (speed, crab) = (ValueIn(given.SpeedMps), ValueIn(given.CrabDeg));
        if (speed is not null && crab is not null)
        {
            return new(speed.Value, crab.Value, given.ElevationDeg);
        }

        var fitted = new RidgeFit(new(cells, Radar), speed, crab, given.ElevationDeg).Fit();
        if (index == 0 && fitted.ContrastDb < LeastRidgeContrastDb)
        {
            warnings.Add(
                "no clutter ridge stands out, so the fitted speed and crab angle mean little. "
                    + "Algorithms that use them need scenario.platform."
            );
        }

        return fitted.Platform;

        double? ValueIn(IReadOnlyList<double> values) => values is [] ? null : values[Math.Min(index, values.Count - 1)];
    }

    private void WarnOfWindow(int decorrelation)
    {
        if (Window.Guard < decorrelation - 1)
        {
            warnings.Add(
                $"cells are correlated until {decorrelation} apart, so a target leaks into its own training cells. "
                    + "Raise scenario.guard."
            );
        }

        var middle = Window.Cells / 2;
        if (Window.Reference(middle, Window.Training(middle)).Length is var found && found < Window.ReferenceCount)
        {
            warnings.Add(
                $"the swath has room for only {found} of {Window.ReferenceCount} CFAR reference cells beyond the training cells, "
                    + $"so {(found == 0 ? "nothing can be detected in its middle" : "thresholds are higher")}. "
                    + "Use fewer training cells."
            );
        }
    }
}
