using PureHDF.VOL.Native;

namespace Stap.Files;

/// <summary>The samples of a dataset. In Fortran order its axes are HDF5's reversed, as MATLAB and Octave show them.</summary>
internal sealed class Hdf5Dataset(Stream file, Hdf5Superblock superblock, NativeDataset dataset, MemoryOrder order)
{
    private readonly Hdf5Storage storage = Hdf5Internals.StorageOf(dataset);

    public int[] Shape { get; } = ShapeOf(dataset, order);

    public static int[] ShapeOf(NativeDataset dataset, MemoryOrder order) =>
        Shapes.From(Turned([.. dataset.Space.Dimensions.Select(long.CreateSaturating)], order));

    /// <summary>Whether the samples were written, as far as the header shows. A reader would make up the others.</summary>
    public bool IsWritten(ElementLayout element) =>
        Shapes.Count(Shape) == 0
        || storage.Compact is not null
        || (
            storage.Address != Hdf5Blocks.Undefined
            && (storage.Chunk is null || Shapes.Bytes(Shape, element.Size) <= file.Length * ArrayLimits.DeflateRatio)
        );

    public ISampleReader Open(ElementLayout element)
    {
        var blocks = new Hdf5Blocks(file, superblock);
        return storage.Chunk is { } chunk ? OpenChunks(blocks, Shapes.From(chunk), element)
            : storage.Compact is { } compact ? Dense(new MemoryStream(compact), 0)
            : Dense(new SliceStream(file), blocks.PositionOf(storage.Address, Shapes.Bytes(Shape, element.Size)));

        DenseReader Dense(Stream source, long start) => new(Shape, order, new SamplePlane(source, start, element));
    }

    private static T[] Turned<T>(T[] axes, MemoryOrder order) => order == MemoryOrder.C ? axes : [.. Enumerable.Reverse(axes)];

    private ChunkedReader OpenChunks(Hdf5Blocks blocks, int[] storedChunk, ElementLayout element)
    {
        var (chunk, bytes) = (Turned(storedChunk, order), Shapes.Bytes(storedChunk, element.Size));
        ArrayLimits.ChunkBytes.Check(bytes);
        if (chunk.Length != Shape.Length || bytes == 0)
        {
            throw Refusal.Damaged("its chunks are not valid");
        }

        var index = storage.OpenIndex(blocks, new(storedChunk, dataset.Space.MaxDimensions, (int)bytes));
        var filters = new ChunkFilters(storage.Filters, (int)bytes);
        var unwritten = new Lazy<byte[]>(() => Filled((int)bytes));
        return new(Shape, chunk, order, element, place =>
            index.Find(Turned(place, order)) is { } found
                ? filters.Read(
                    file,
                    blocks.PositionOf(found.Address, found.Bytes),
                    storage.EdgesAreUnfiltered && IsEdge(place) ? found with { SkippedFilters = uint.MaxValue } : found
                )
                : unwritten.Value
        );

        bool IsEdge(long[] place) => place.Where((at, axis) => (at + 1) * chunk[axis] > Shape[axis]).Any();
    }

    /// <summary>A chunk that was never written holds the dataset's fill value, or zeros.</summary>
    private byte[] Filled(int length)
    {
        var bytes = new byte[length];
        if (dataset.FillValue.Value is [_, ..] fill)
        {
            for (var start = 0; start < length; start += fill.Length)
            {
                fill.CopyTo(bytes, start);
            }
        }

        return bytes;
    }
}
