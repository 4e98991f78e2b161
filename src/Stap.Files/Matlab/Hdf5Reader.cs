using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>Reads a dataset by hyperslabs, one tile of whole chunks at a time. Axes are in MATLAB's order.</summary>
/// <remarks>One hyperslab over many chunks would hold them all in memory, or inflate each again for every row.</remarks>
internal sealed class Hdf5Reader(MeteredStream file, NativeDataset dataset, int[] shape, int[] chunk, ElementLayout element)
    : ISampleReader
{
    private const int TileElements = 1 << 12;

    private readonly int[] tileShape = Tiling.Box(shape, chunk, MemoryOrder.Fortran, TileElements);

    public Tiling Pieces(int samples) => new(Tiling.Box(shape, chunk, MemoryOrder.Fortran, samples), MemoryOrder.Fortran);

    public void Read(AxisSelection[] selection, Complex[] target) =>
        ReadTiles(AxisWalk.Over(selection, new long[shape.Length]), shape.Length - 1, target);

    public void Dispose() { }

    private void ReadTiles(AxisWalk[] axes, int axis, Complex[] target)
    {
        if (axis < 0)
        {
            ReadTile(axes, target);
            return;
        }

        var selection = axes[axis].Selection;
        for (int first = 0, end = 0; first < selection.Length; first = end)
        {
            var tile = selection.IndexAt(first) / tileShape[axis];
            while (end < selection.Length && selection.IndexAt(end) / tileShape[axis] == tile)
            {
                end++;
            }

            axes[axis] = axes[axis] with { First = first, End = end };
            ReadTiles(axes, axis - 1, target);
        }
    }

    private void ReadTile(AxisWalk[] axes, Complex[] target)
    {
        int[] corner = [.. axes.Select(axis => axis.Selection.IndexAt(axis.First))];
        int[] box = [.. axes.Select((axis, i) => axis.Selection.IndexAt(axis.End - 1) - corner[i] + 1)];
        var strides = Shapes.Strides(box, MemoryOrder.Fortran);
        var origin = -corner.Zip(strides, (index, stride) => index * stride).Sum() * element.Size;
        using var plane = new SamplePlane(new MemoryStream(ReadBox(corner, box)), origin, element);
        plane.Gather([.. axes.Select((axis, i) => axis with { SourceStride = strides[i] })], target);
    }

    // As bytes, because PureHDF converts neither byte order nor type.
    private byte[] ReadBox(int[] corner, int[] box)
    {
        var tileBytes = Shapes.Bytes(tileShape, element.Size);
        file.Allow(2 * tileBytes);
        var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(TileElements, 2 * (ulong)tileBytes));
        var slab = box.Length == 0 ? null : new HyperslabSelection(box.Length, Reversed(corner), Reversed(box));
        return dataset.Read<byte[]>(access, slab);

        static ulong[] Reversed(int[] values) => [.. Enumerable.Reverse(values).Select(value => (ulong)value)];
    }
}
