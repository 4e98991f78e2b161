using System.Runtime.CompilerServices;

namespace Stap.Files;

/// <summary>Stops a library that follows a damaged file's pointers into a loop, a deep recursion or past the end.</summary>
internal sealed class MeteredStream(Stream file) : ReadOnlyStream
{
    private const int RereadsAllowed = 64;

    private long indexBytesRead;
    private bool metEnd;

    public override long Length { get; } = file.Length;

    /// <summary>Starts a new operation, which may read this many bytes of samples beside the file's index.</summary>
    public void Allow(long sampleBytes) => indexBytesRead = -sampleBytes;

    /// <summary>Takes reading that was to be expected off the meter.</summary>
    public void Forgive(long bytes) => indexBytesRead = Math.Max(0, indexBytesRead - bytes);

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        file.Position = position >= 0 && position <= Length ? position : throw Refusal.Truncated();
        var count = file.Read(buffer);

        // ZipArchive meets the end once as it fills a buffer. Asking again means waiting for bytes that never come.
        metEnd = count == 0 && metEnd ? throw Refusal.Truncated() : count == 0;
        indexBytesRead += count;
        ArrayLimits.IndexBytes.Check(indexBytesRead);
        if (indexBytesRead > RereadsAllowed * Length || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Refusal.Damaged("its links form a cycle");
        }

        return count;
    }
}
