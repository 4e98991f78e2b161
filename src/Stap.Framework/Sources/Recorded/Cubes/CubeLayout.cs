using System.Runtime.CompilerServices;
using Stap.Files;

namespace Stap.Sources.Recorded;

/// <summary>A sample's place in its CPI, counted from 0. Each axis of a variable adds its share.</summary>
internal readonly record struct CubeIndex(int Cell, int Channel, int Pulse, int Iq)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CubeIndex operator +(CubeIndex a, CubeIndex b) =>
        new(a.Cell + b.Cell, a.Channel + b.Channel, a.Pulse + b.Pulse, a.Iq + b.Iq);
}

/// <summary>Where the range cells, channels, pulses and CPIs lie in one variable.</summary>
internal sealed class CubeLayout
{
    private readonly string path;
    private readonly Setup setup;
    private readonly Axis[] axes;
    private readonly Factor[] factors;

    /// <exception cref="InputException">The variable's shape disagrees with the setup.</exception>
    public CubeLayout(string path, ArrayVariable variable, Setup setup, int channels)
    {
        this.path = path;
        this.setup = setup;
        Variable = variable;
        var names = setup.Recording.Axes;
        if (channels == 1 && channels < setup.Positions.Count && variable.Shape.Count < names.Count)
        {
            // A variable that holds one channel needs no axis for it.
            names = [.. names.Where(name => AxisOrder.Parse(name) is not [CubeAxis.Channel])];
        }

        // MATLAB drops last axes of length one, and shows a vector with two.
        if (variable.Shape.Skip(names.Count).Any(length => length != 1))
        {
            throw Mismatch(
                "recording.axes",
                $"so it needs {variable.Shape.Count} axes, not {names.Count}. Name each; `stap inspect` suggests them."
            );
        }

        axes =
        [
            .. names.Select((name, index) => new Axis(
                $"axis {index + 1} ({name})",
                index < variable.Shape.Count ? variable.Shape[index] : 1,
                [.. AxisOrder.Parse(name).Select(kind => new Factor(kind) { Length = GivenLength(kind) })]
            )),
        ];
        factors = [.. axes.SelectMany(axis => axis.Factors)];
        FindLengths(channels);
        foreach (var (index, factor) in factors.Index())
        {
            factor.Weight = Product(factors.Skip(index + 1).Where(later => later.Kind == factor.Kind));
        }

        if (variable.IsComplex && this[CubeAxis.Iq] > 1)
        {
            throw Mismatch("recording.axes", "and already complex, so it has no iq axis. Name that axis channel or cpi.");
        }
    }

    public ArrayVariable Variable { get; }

    public bool IsComplex => Variable.IsComplex || this[CubeAxis.Iq] > 1;

    public int this[CubeAxis kind] => Product(factors.Where(factor => factor.Kind == kind));

    public static string ShapeText(ArrayVariable variable) => variable.Shape is [] ? "1" : string.Join(" × ", variable.Shape);

    /// <summary>The samples of one CPI.</summary>
    public AxisSelection[] Selection(int cpi) =>
        [
            .. Variable.Shape.Select(
                (length, index) =>
                    axes.ElementAtOrDefault(index)?.Factors is { } own
                    && Array.FindIndex(own, factor => factor.Kind == CubeAxis.Cpi) is >= 0 and var at
                        ? AxisSelection.AtFactor(cpi, Product(own[..at]), this[CubeAxis.Cpi], Product(own[(at + 1)..]))
                        : AxisSelection.All(length)
            ),
        ];

    /// <summary>What an index along one of the variable's axes adds to a sample's place.</summary>
    public CubeIndex ShareOf(int axis, int index)
    {
        Span<int> share = stackalloc int[(int)CubeAxis.Iq + 1];
        var own = axis < axes.Length ? axes[axis].Factors : [];
        for (var i = own.Length - 1; i >= 0; i--)
        {
            (index, var digit) = Math.DivRem(index, own[i].Length!.Value);
            share[(int)own[i].Kind] += digit * own[i].Weight;
        }

        return new(share[(int)CubeAxis.Range], share[(int)CubeAxis.Channel], share[(int)CubeAxis.Pulse], share[(int)CubeAxis.Iq]);
    }

    private static int Product(IEnumerable<Factor> some) =>
        int.CreateSaturating(Shapes.Count(some.Select(factor => factor.Length ?? 1)));

    private static string? KeyOf(Factor factor) =>
        factor.Kind switch
        {
            CubeAxis.Channel => "scenario.array",
            CubeAxis.Pulse => "scenario.pulses",
            CubeAxis.Range => "recording.cells",
            _ => null,
        };

    private int? GivenLength(CubeAxis kind) =>
        kind switch
        {
            CubeAxis.Pulse => setup.Scenario.Pulses,
            CubeAxis.Range => setup.Recording.Cells,
            CubeAxis.Iq => 2,
            _ => null,
        };

    /// <summary>An axis gives the length of its one unknown factor, and the array gives that of the last channel axis.</summary>
    private void FindLengths(int channels)
    {
        Factor[] channelFactors = [.. factors.Where(factor => factor.Kind == CubeAxis.Channel)];
        for (List<Axis> open = [.. axes]; open.Count > 0;)
        {
            if (
                Array.FindAll(channelFactors, factor => factor.Length is null) is [var last]
                && channels % Product(channelFactors) == 0
            )
            {
                last.Length = channels / Product(channelFactors);
            }

            var axis = open.Find(axis => axis.Unknown.Length <= 1) ?? throw Undetermined(open[0]);
            Fit(axis);
            open.Remove(axis);
        }

        if (Product(channelFactors) != channels)
        {
            throw Mismatch(
                "scenario.array",
                $"so its channels number {Product(channelFactors)}, but by the setup it holds {channels}. "
                    + "Correct scenario.array, recording.variable or recording.axes."
            );
        }
    }

    private void Fit(Axis axis)
    {
        var (known, unknown) = (Product(axis.Factors), axis.Unknown);
        if (axis.Length == 0 || (unknown is [] ? axis.Length != known : axis.Length % known != 0))
        {
            string[] keys = [.. axis.Factors.Except(unknown).Select(KeyOf).OfType<string>().Distinct(), "recording.axes"];
            throw Mismatch(
                keys[0],
                $"but by the setup its {axis.Name} has a length of "
                    + $"{(unknown is [] ? "" : "one or more times ")}{known}. Correct {string.Join(" or ", keys)}."
            );
        }

        if (unknown is [var found])
        {
            found.Length = axis.Length / known;
        }
    }

    private InputException Undetermined(Axis axis) =>
        Array.Exists(axis.Unknown, factor => factor.Kind == CubeAxis.Channel)
            ? Mismatch(
                "recording.axes",
                $"and nothing tells how many channels lie along its {axis.Name}. Check scenario.array, or add recording.cells."
            )
            : Mismatch("recording.cells", "and range and cpi share an axis. Add this key, with the range cells in a CPI.");

    private InputException Mismatch(string key, string problem) =>
        setup.Error(key, $"'{Refusal.Printable(Variable.Name)}' in {path} is {ShapeText(Variable)}, {problem}");

    private sealed record Axis(string Name, int Length, Factor[] Factors)
    {
        public Factor[] Unknown => Array.FindAll(Factors, factor => factor.Length is null);
    }

    private sealed class Factor(CubeAxis kind)
    {
        public CubeAxis Kind => kind;

        public int? Length { get; set; }

        /// <summary>What one step adds to the index of its kind: over 1 for a channel axis with another after it.</summary>
        public int Weight { get; set; }
    }
}
