using System.Numerics;

namespace Stap.Files;

/// <summary>The extensible array, which indexes a dataset that can grow along one axis.</summary>
/// <remarks>
/// The index block holds the first entries. The rest lie in groups of data blocks, each group twice as large as the one
/// before. The index block points to the data blocks of the first groups, and to a secondary block for each later one.
/// </remarks>
internal sealed class ExtensibleArrayIndex : IChunkIndex
{
    private readonly Hdf5Blocks blocks;
    private readonly ChunkGrid grid;
    private readonly int entryBytes;
    private readonly int blockHeaderBytes;
    private readonly int firstEntries;
    private readonly int leastBlockEntries;
    private readonly int directGroups;
    private readonly long pageEntries;
    private readonly long indexBlock;

    public ExtensibleArrayIndex(Hdf5Blocks blocks, long address, ChunkGrid grid)
    {
        (this.blocks, this.grid) = (blocks, grid);
        var statisticsEnd = 12 + (6 * blocks.LengthBytes);
        var header = blocks.Read(address, statisticsEnd + blocks.AddressBytes, "EAHD"u8);
        entryBytes = header[6];
        firstEntries = header[8];
        leastBlockEntries = header[9];
        blockHeaderBytes = Hdf5Blocks.PrefixBytes + blocks.AddressBytes + ((header[7] + 7) / 8);
        (directGroups, pageEntries) = (2 * BitOperations.Log2(header[10]), 1L << header[11]);
        indexBlock = blocks.Address(header, statisticsEnd);
    }

    public StoredChunk? Find(long[] place) =>
        indexBlock != Hdf5Blocks.Undefined && AddressOfEntry(grid.NumberOf(place)) is { } address
            ? blocks.Chunk(blocks.Read(address, entryBytes), grid.ChunkBytes)
            : null;

    private static long BlocksIn(int group) => 1L << (group / 2);

    private static long BlocksBefore(int group) => Enumerable.Range(0, group).Sum(BlocksIn);

    private long? AddressOfEntry(long number)
    {
        var entries = indexBlock + blocks.Read(indexBlock, Hdf5Blocks.PrefixBytes + blocks.AddressBytes, "EAIB"u8).Length;
        if (number < firstEntries)
        {
            return entries + (number * entryBytes);
        }

        var pointers = entries + (firstEntries * entryBytes);
        var group = BitOperations.Log2((ulong)((number - firstEntries) / leastBlockEntries) + 1);
        var blockEntries = (long)leastBlockEntries << ((group + 1) / 2);
        var (block, entry) = Math.DivRem(number - firstEntries - (((1L << group) - 1) * leastBlockEntries), blockEntries);
        if (group < directGroups)
        {
            return EntriesOf(Pointer(pointers, BlocksBefore(group) + block)) + (entry * entryBytes);
        }

        var secondary = Pointer(pointers, BlocksBefore(directGroups) + group - directGroups);
        if (secondary == Hdf5Blocks.Undefined)
        {
            return null;
        }

        var contents = secondary + blocks.Read(secondary, blockHeaderBytes, "EASB"u8).Length;
        if (blockEntries <= pageEntries)
        {
            return EntriesOf(Pointer(contents, block)) + (entry * entryBytes);
        }

        // Bitmaps of the pages that were written precede the pointers. A checksum follows a block's header and each page.
        var (page, pages) = (entry / pageEntries, blockEntries / pageEntries);
        return blocks.IsSet(contents, (block * pages) + page)
            ? EntriesOf(Pointer(contents + (BlocksIn(group) * ((pages + 7) / 8)), block))
                + ((page + 1) * Hdf5Blocks.ChecksumBytes)
                + (entry * entryBytes)
            : null;
    }

    private long Pointer(long pointers, long index) => blocks.AddressAt(pointers + (index * blocks.AddressBytes));

    private long? EntriesOf(long dataBlock) =>
        dataBlock == Hdf5Blocks.Undefined ? null : dataBlock + blocks.Read(dataBlock, blockHeaderBytes, "EADB"u8).Length;
}
