namespace Stap.Files;

/// <summary>Reads an array that is stored in equal boxes, holding one of them at a time.</summary>
/// <param name="shape">The shape of the array.</param>
/// <param name="chunk">The shape of a chunk. One at an edge is stored whole.</param>
/// <param name="order">The order of the elements in a chunk.</param>
/// <param name="element">The layout of an element.</param>
/// <param name="load">The elements of the chunk at a place in the grid of chunks.</param>
internal sealed class ChunkedReader(int[] shape, int[] chunk, MemoryOrder order, ElementLayout element, Func<long[], byte[]> load)
    : ISampleReader
{
    private readonly Tiling chunks = new(chunk, order);
    private readonly long[] strides = Shapes.Strides(chunk, order);
    private (long[] Place, byte[] Bytes)? held;

    public IEnumerable<AxisSelection[]> Pieces(AxisSelection[] selection, int samples) =>
        Shapes.Count(chunk) <= samples
            ? Tiling.Of(shape, chunk, order, samples).Cut(selection)
            : chunks.Cut(selection).SelectMany(Tiling.Of(chunk, order, samples).Cut);

    public void Read(AxisSelection[] selection, Complex[] target)
    {
        var whole = AxisWalk.Over(selection, strides);
        foreach (var part in chunks.Cut(selection))
        {
            var place = new long[chunk.Length];
            var axes = new AxisWalk[chunk.Length];
            var corner = 0L;
            for (var axis = 0; axis < chunk.Length; axis++)
            {
                var first = selection[axis].CountBelow(part[axis].IndexAt(0));
                axes[axis] = whole[axis] with { First = first, End = first + part[axis].Length };
                place[axis] = part[axis].IndexAt(0) / chunk[axis];
                corner += place[axis] * chunk[axis] * strides[axis];
            }

            if (held is not { } last || !last.Place.SequenceEqual(place))
            {
                held = (place, load(place));
            }

            using var plane = new SamplePlane(new MemoryStream(held.Value.Bytes), -corner * element.Size, element);
            plane.Gather(axes, target);
        }
    }

    public void Dispose() { }
}
