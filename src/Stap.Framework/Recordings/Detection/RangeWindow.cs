namespace Stap.Recordings;

/// <summary>
/// The cells around a cell under test: first the guard, then the training cells, then the CFAR's reference cells.
/// Near an end of the swath the other side makes up the number. Cells count from 0.
/// </summary>
internal sealed record RangeWindow(int Cells, int Guard, int TrainingCount, int ReferenceCount, int Stride)
{
    /// <summary>For each cell, whether it holds no data. Such a cell is not tested, and serves no other.</summary>
    public bool[]? Blank { get; init; }

    public bool HasData(int cell) => Blank is null || !Blank[cell];

    public int[] Training(int cell) => Nearest(cell, cell - Guard - 1, cell + Guard + 1, 1, TrainingCount);

    /// <summary>Fewer than asked for if the swath is short.</summary>
    public int[] Reference(int cell, int[] training) =>
        Nearest(
            cell,
            Math.Min(training.Min(), cell - Guard) - Stride,
            Math.Max(training.Max(), cell + Guard) + Stride,
            Stride,
            ReferenceCount
        );

    /// <summary>Of two cells that are equally near, the one at shorter range comes first.</summary>
    private int[] Nearest(int cell, int below, int above, int step, int count)
    {
        var nearest = new List<int>(count);
        while (nearest.Count < count && (below >= 0 || above < Cells))
        {
            var isBelow = below >= 0 && (above >= Cells || cell - below <= above - cell);
            var next = isBelow ? below : above;
            (below, above) = isBelow ? (below - step, above) : (below, above + step);
            if (HasData(next))
            {
                nearest.Add(next);
            }
        }

        return [.. nearest];
    }
}
