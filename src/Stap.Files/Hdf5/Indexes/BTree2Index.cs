using System.Numerics;

namespace Stap.Files;

/// <summary>The version 2 B-tree, which indexes a dataset that can grow along several axes.</summary>
internal sealed class BTree2Index : IChunkIndex
{
    private const int NodeOverhead = Hdf5Blocks.PrefixBytes + Hdf5Blocks.ChecksumBytes;

    private readonly Hdf5Blocks blocks;
    private readonly ChunkGrid grid;
    private readonly int recordBytes;
    private readonly int countBytes;
    private readonly (long Address, int Records) root;

    /// <summary>The size of a pointer to a child, at each height above the leaves.</summary>
    private readonly int[] pointerBytes;

    public BTree2Index(Hdf5Blocks blocks, long address, ChunkGrid grid)
    {
        (this.blocks, this.grid) = (blocks, grid);
        var header = blocks.Read(address, 18 + blocks.AddressBytes, "BTHD"u8);
        var room = Hdf5Blocks.Number(header, 6, 4) - NodeOverhead;
        recordBytes = (int)Hdf5Blocks.Number(header, 10, 2);
        pointerBytes = new int[Hdf5Blocks.Number(header, 12, 2) + 1];
        root = (blocks.Address(header, 16), (int)Hdf5Blocks.Number(header, 16 + blocks.AddressBytes, 2));

        // A pointer counts its child's records and, above the lowest two levels, all those beneath it. Each count has
        // just the bytes that its largest value needs.
        var mostBeneath = room / recordBytes;
        countBytes = BytesFor(mostBeneath);
        for (var height = 1; height < pointerBytes.Length; height++)
        {
            pointerBytes[height] = blocks.AddressBytes + countBytes + (height > 1 ? BytesFor(mostBeneath) : 0);
            var mostRecords = (room - pointerBytes[height]) / (recordBytes + pointerBytes[height]);
            mostBeneath = ((mostRecords + 1) * mostBeneath) + mostRecords;
        }
    }

    public StoredChunk? Find(long[] place)
    {
        var (address, count) = root;
        var entryBytes = recordBytes - (8 * place.Length);
        for (var height = pointerBytes.Length - 1; height >= 0 && address != Hdf5Blocks.Undefined; height--)
        {
            var node = blocks.Read(address, PointerOf(count + 1, height), height > 0 ? "BTIN"u8 : "BTLF"u8);
            var (before, isFound) = SortedEntries.Search(count, record => Compare(node, RecordOf(record) + entryBytes, place));
            if (isFound)
            {
                return blocks.Chunk(node.AsSpan(RecordOf(before), entryBytes), grid.ChunkBytes);
            }

            if (height > 0)
            {
                var pointer = PointerOf(before, height);
                address = blocks.Address(node, pointer);
                count = (int)Hdf5Blocks.Number(node, pointer + blocks.AddressBytes, countBytes);
            }
        }

        return null;

        int PointerOf(int child, int height) => RecordOf(count) + (child * pointerBytes[height]);
    }

    private static int BytesFor(long largest) => (BitOperations.Log2((ulong)largest) / 8) + 1;

    private static int Compare(byte[] node, int offset, long[] place)
    {
        var order = 0;
        for (var axis = 0; axis < place.Length && order == 0; axis++)
        {
            order = Hdf5Blocks.Number(node, offset + (8 * axis), 8).CompareTo(place[axis]);
        }

        return order;
    }

    private int RecordOf(int record) => Hdf5Blocks.PrefixBytes + (record * recordBytes);
}
