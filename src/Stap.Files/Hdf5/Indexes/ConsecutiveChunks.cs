namespace Stap.Files;

/// <summary>A lone chunk, or unfiltered chunks that follow one another and so need no index.</summary>
internal sealed class ConsecutiveChunks(StoredChunk first, ChunkGrid grid) : IChunkIndex
{
    public StoredChunk? Find(long[] place) => first with { Address = first.Address + (grid.NumberOf(place) * first.Bytes) };
}
