namespace Stap.Files;

/// <summary>Arithmetic on axis lengths that a damaged header cannot overflow.</summary>
internal static class Shapes
{
    /// <summary>Checks lengths taken from a header.</summary>
    public static int[] From(IReadOnlyCollection<long> lengths)
    {
        ArrayLimits.Rank.Check(lengths.Count);
        foreach (var length in lengths)
        {
            ArrayLimits.AxisLength.Check(length >= 0 ? length : throw Refusal.Damaged("an axis has a negative length"));
        }

        return [.. lengths.Select(length => (int)length)];
    }

    /// <summary>The number of elements, saturating at <see cref="long.MaxValue"/>.</summary>
    public static long Count(IEnumerable<int> shape) =>
        shape.Aggregate(1L, (product, length) => long.CreateSaturating((Int128)product * length));

    public static long Bytes(IEnumerable<int> shape, int elementSize) => Count(shape.Append(elementSize));

    /// <summary>The distance, in elements, between neighbours along each axis.</summary>
    public static long[] Strides(IReadOnlyList<int> shape, MemoryOrder order) =>
        [.. shape.Select((_, axis) => Count(order == MemoryOrder.C ? shape.Skip(axis + 1) : shape.Take(axis)))];
}
