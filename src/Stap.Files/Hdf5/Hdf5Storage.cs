namespace Stap.Files;

/// <summary>What a dataset's header says about where its samples are.</summary>
/// <param name="Address">Of the samples, or of the index of their chunks.</param>
internal sealed record Hdf5Storage(long Address)
{
    /// <summary>The samples of a small dataset that keeps them in its header.</summary>
    public byte[]? Compact { get; init; }

    /// <summary>The shape of a chunk, if there are chunks.</summary>
    public long[]? Chunk { get; init; }

    public ChunkIndexKind Index { get; init; }

    /// <summary>The size and filter mask of a lone chunk that has filters.</summary>
    public (long Bytes, uint SkippedFilters)? Filtered { get; init; }

    /// <summary>Whether the chunks that reach past the dataset's edge skip all filters.</summary>
    public bool EdgesAreUnfiltered { get; init; }

    public IReadOnlyList<ChunkFilter> Filters { get; init; } = [];

    public IChunkIndex OpenIndex(Hdf5Blocks blocks, ChunkGrid grid) =>
        Index switch
        {
            ChunkIndexKind.BTree1 => new BTree1Index(blocks, Address, grid),
            ChunkIndexKind.BTree2 => new BTree2Index(blocks, Address, grid),
            ChunkIndexKind.FixedArray => new FixedArrayIndex(blocks, Address, grid),
            ChunkIndexKind.ExtensibleArray => new ExtensibleArrayIndex(blocks, Address, grid),
            _ => new ConsecutiveChunks(new(Address, Filtered?.Bytes ?? grid.ChunkBytes, Filtered?.SkippedFilters ?? 0), grid),
        };
}

/// <summary>The names are PureHDF's.</summary>
internal enum ChunkIndexKind
{
    BTree1,
    SingleChunk,
    Implicit,
    FixedArray,
    ExtensibleArray,
    BTree2,
}
