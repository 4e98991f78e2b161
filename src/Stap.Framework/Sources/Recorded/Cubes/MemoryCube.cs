using Stap.Files;

namespace Stap.Sources.Recorded;

/// <summary>One CPI in a program's memory, in row-major order, with the axes of <c>recording.axes</c>.</summary>
internal sealed record MemoryCube : ICubeReader
{
    private readonly CubeLayout layout;

    /// <exception cref="InputException">The shape disagrees with the setup.</exception>
    public MemoryCube(ReadOnlyMemory<Complex> samples, IReadOnlyList<int> shape, Setup setup)
    {
        layout = new(Path, new("samples", [.. shape], "double", IsComplex: true, IsReadable: true), setup, setup.Positions.Count);
        Samples = samples;
        if (layout[CubeAxis.Cpi] > 1)
        {
            throw setup.Error(
                "recording.axes",
                $"{Path} holds {layout[CubeAxis.Cpi]} CPIs. Give the first, and pass each of the others to Recording.Next."
            );
        }
    }

    /// <exception cref="ArgumentException">They do not fill the shape.</exception>
    public ReadOnlyMemory<Complex> Samples
    {
        get;
        init =>
            field =
                Shapes.Count(layout.Variable.Shape) is var count && value.Length == count
                    ? value
                    : throw new ArgumentException(
                        $"A cube of {CubeLayout.ShapeText(layout.Variable)} has {count} samples, but {value.Length} were given."
                    );
    }

    /// <summary>The snapshots of a CPI that is no longer needed. A read of their size overwrites them.</summary>
    public SplitMatrix? Spent { get; init; }

    public string Path => "the cube in memory";

    public int Cells => layout[CubeAxis.Range];

    public int Cpis => 1;

    public bool IsComplex => true;

    public SplitMatrix Read(int cpi, IReadOnlyList<int> channels, IReadOnlyList<int> pulses)
    {
        var rows = new SnapshotRows(channels, layout[CubeAxis.Channel], pulses, layout[CubeAxis.Pulse]);
        var cells = Spent?.Rows == rows.Count ? Spent : SplitMatrix.Padded(rows.Count, Cells, isReal: false);
        return new CubePart(layout).CopyTo(new(layout.Selection(0), Samples), rows, cells) is var (place, sample)
            ? throw CubePart.Unusable(cpi, place, sample).At(Path)
            : cells;
    }

    public void Dispose() { }
}
