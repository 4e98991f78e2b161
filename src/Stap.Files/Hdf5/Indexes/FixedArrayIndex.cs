namespace Stap.Files;

/// <summary>The fixed array, which indexes a dataset that cannot grow without bound. A long one is cut into pages.</summary>
internal sealed class FixedArrayIndex : IChunkIndex
{
    private readonly Hdf5Blocks blocks;
    private readonly ChunkGrid grid;
    private readonly int entryBytes;
    private readonly long pageEntries;
    private readonly long entries;
    private readonly long dataBlock;

    public FixedArrayIndex(Hdf5Blocks blocks, long address, ChunkGrid grid)
    {
        (this.blocks, this.grid) = (blocks, grid);
        var header = blocks.Read(address, 8 + blocks.LengthBytes + blocks.AddressBytes, "FAHD"u8);
        (entryBytes, pageEntries) = (header[6], 1L << header[7]);
        entries = Hdf5Blocks.Number(header, 8, blocks.LengthBytes);
        dataBlock = blocks.Address(header, 8 + blocks.LengthBytes);
    }

    public StoredChunk? Find(long[] place)
    {
        if (dataBlock == Hdf5Blocks.Undefined)
        {
            return null;
        }

        var number = grid.NumberOf(place);
        var start = dataBlock + blocks.Read(dataBlock, Hdf5Blocks.PrefixBytes + blocks.AddressBytes, "FADB"u8).Length;
        if (number >= entries)
        {
            throw Hdf5Blocks.Invalid();
        }

        if (entries > pageEntries)
        {
            // A bitmap of the pages that were written comes first, and a checksum follows it and each page.
            var (page, pages) = (number / pageEntries, ((entries - 1) / pageEntries) + 1);
            if (!blocks.IsSet(start, page))
            {
                return null;
            }

            start += ((pages + 7) / 8) + ((page + 1) * Hdf5Blocks.ChecksumBytes);
        }

        return blocks.Chunk(blocks.Read(start + (number * entryBytes), entryBytes), grid.ChunkBytes);
    }
}
