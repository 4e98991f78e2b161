namespace Stap.Files;

/// <summary>Cuts selections along a grid of equal boxes, and visits the boxes in the order in which they are stored.</summary>
internal sealed class Tiling(int[] box, MemoryOrder order)
{
    private readonly int[] slowestFirst = SlowestFirst(box.Length, order);

    /// <summary>Boxes of whole chunks, grown along the fastest axes first to at most so many elements, or one chunk.</summary>
    public static Tiling Of(IReadOnlyList<int> shape, IReadOnlyList<int> chunk, MemoryOrder order, long elements)
    {
        int[] box = [.. chunk];
        foreach (var axis in Enumerable.Reverse(SlowestFirst(box.Length, order)))
        {
            var chunksAlongAxis = ((shape[axis] - 1) / chunk[axis]) + 1;
            box[axis] *= (int)Math.Clamp(elements / Shapes.Count(box), 1, chunksAlongAxis);
        }

        return new(box, order);
    }

    /// <summary>The same for an array that is not stored in chunks.</summary>
    public static Tiling Of(IReadOnlyList<int> shape, MemoryOrder order, long elements) =>
        Of(shape, [.. shape.Select(_ => 1)], order, elements);

    public IEnumerable<AxisSelection[]> Cut(AxisSelection[] selection) => Cut(selection, 0);

    private static int[] SlowestFirst(int rank, MemoryOrder order) =>
        [.. Enumerable.Range(0, rank).Select(axis => order == MemoryOrder.C ? axis : rank - 1 - axis)];

    private IEnumerable<AxisSelection[]> Cut(AxisSelection[] selection, int level)
    {
        if (level == box.Length)
        {
            yield return selection;
            yield break;
        }

        var axis = slowestFirst[level];
        var whole = selection[axis];
        for (int first = 0, end; first < whole.Length; first = end)
        {
            end = whole.CountBelow(((whole.IndexAt(first) / box[axis]) + 1L) * box[axis]);
            AxisSelection[] narrowed = [.. selection];
            narrowed[axis] = whole.Part(first, end - first);
            foreach (var part in Cut(narrowed, level + 1))
            {
                yield return part;
            }
        }
    }
}
