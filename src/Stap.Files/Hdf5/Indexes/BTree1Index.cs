namespace Stap.Files;

/// <summary>The version 1 B-tree, which indexes all chunks in the layout that MATLAB and h5py write by default.</summary>
internal sealed class BTree1Index(Hdf5Blocks blocks, long root, ChunkGrid grid) : IChunkIndex
{
    // A key holds a size, a filter mask, and the chunk's first index along each axis and along one more.
    private readonly int keyBytes = 8 + (8 * (grid.Chunk.Length + 1));

    public StoredChunk? Find(long[] place)
    {
        var headerBytes = 8 + (2 * blocks.AddressBytes);
        var entryBytes = keyBytes + blocks.AddressBytes;
        for (var (address, above) = (root, int.MaxValue); ;)
        {
            var header = blocks.Read(address, headerBytes, "TREE\u0001"u8);
            var (level, count) = (header[5], (int)Hdf5Blocks.Number(header, 6, 2));
            above = level < above ? level : throw Hdf5Blocks.Invalid();
            var entries = blocks.Read(address + headerBytes, (long)count * entryBytes);
            var (before, isFound) = SortedEntries.Search(count, entry => Compare(entries, entry * entryBytes, place));
            if (!isFound && (level == 0 || before == 0))
            {
                return null;
            }

            var key = (isFound ? before : before - 1) * entryBytes;
            address = blocks.Address(entries, key + keyBytes);
            if (level == 0)
            {
                return new(address, Hdf5Blocks.Number(entries, key, 4), (uint)Hdf5Blocks.Number(entries, key + 4, 4));
            }
        }
    }

    private int Compare(byte[] entries, int key, long[] place)
    {
        var order = 0;
        for (var axis = 0; axis < place.Length && order == 0; axis++)
        {
            order = Hdf5Blocks.Number(entries, key + 8 + (8 * axis), 8).CompareTo(place[axis] * grid.Chunk[axis]);
        }

        return order;
    }
}
