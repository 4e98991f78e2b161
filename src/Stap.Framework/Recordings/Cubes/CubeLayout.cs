using Stap.Files;

namespace Stap.Recordings;

/// <summary>Where the range cells, channels, pulses and CPIs lie in one variable.</summary>
internal sealed class CubeLayout
{
    private readonly CubeAxis[][] axes;
    private readonly int[] shape;
    private readonly Dictionary<CubeAxis, int> lengths;

    /// <exception cref="InputException">The variable's shape disagrees with the setup.</exception>
    public CubeLayout(string path, ArrayVariable variable, Setup setup)
    {
        Variable = variable;
        axes = AxisOrder.Parse(setup.Recording.Axes);
        lengths = new() { [CubeAxis.Channel] = setup.Positions.Count, [CubeAxis.Pulse] = setup.Scenario.Pulses };
        if (setup.Recording.Cells is { } cells)
        {
            lengths[CubeAxis.Range] = cells;
        }

        // MATLAB drops last axes of length one, and shows a vector with two.
        shape = [.. variable.Shape, .. Enumerable.Repeat(1, Math.Max(0, axes.Length - variable.Shape.Count))];
        if (shape.Skip(axes.Length).Any(length => length != 1))
        {
            throw Mismatch(
                "recording.axes",
                $"so it needs {shape.Length} axes, not {axes.Length}. Name each; `stap inspect` suggests them."
            );
        }

        foreach (var (index, factors) in axes.Index())
        {
            var (known, unknown) = (
                Shapes.Count(factors.Select(factor => lengths.GetValueOrDefault(factor, 1))),
                factors.Except(lengths.Keys).ToArray()
            );
            if (unknown.Length > 1)
            {
                throw Mismatch(
                    "recording.cells",
                    "and range and cpi share an axis. Add this key, with the range cells in a CPI."
                );
            }

            if (shape[index] == 0 || (unknown is [] ? shape[index] != known : shape[index] % known != 0))
            {
                string[] keys = [.. factors.Except(unknown).Select(KeyOf), "recording.axes"];
                throw Mismatch(
                    keys[0],
                    $"but by the setup its axis {index + 1} ({setup.Recording.Axes[index]}) has a length of "
                        + $"{(unknown is [] ? "" : "one or more times ")}{known}. Correct {string.Join(" or ", keys)}."
                );
            }

            if (unknown is [var found])
            {
                lengths[found] = (int)(shape[index] / known);
            }
        }

        InputException Mismatch(string key, string problem) =>
            setup.Error(key, $"'{Refusal.Printable(variable.Name)}' in {path} is {ShapeText(variable)}, {problem}");
    }

    public ArrayVariable Variable { get; }

    public int this[CubeAxis axis] => lengths.GetValueOrDefault(axis, 1);

    public static string ShapeText(ArrayVariable variable) => variable.Shape is [] ? "1" : string.Join(" × ", variable.Shape);

    /// <summary>The samples of one CPI.</summary>
    public AxisSelection[] Selection(int cpi) =>
        [
            .. Variable.Shape.Select(
                (length, index) =>
                    index < axes.Length && Array.IndexOf(axes[index], CubeAxis.Cpi) is >= 0 and var at
                        ? AxisSelection.AtFactor(
                            cpi,
                            Product(axes[index][..at]),
                            this[CubeAxis.Cpi],
                            Product(axes[index][(at + 1)..])
                        )
                        : AxisSelection.All(length)
            ),
        ];

    /// <summary>The distance between neighbours along an axis, in the samples that <see cref="Selection"/> gives.</summary>
    public int Stride(CubeAxis axis) =>
        Product(
            axes.SelectMany(factors => factors)
                .SkipWhile(factor => factor != axis)
                .Skip(1)
                .Where(factor => factor != CubeAxis.Cpi)
        );

    private static string KeyOf(CubeAxis axis) =>
        axis switch
        {
            CubeAxis.Channel => "scenario.array",
            CubeAxis.Pulse => "scenario.pulses",
            _ => "recording.cells",
        };

    private int Product(IEnumerable<CubeAxis> factors) =>
        int.CreateSaturating(Shapes.Count(factors.Select(factor => this[factor])));
}
