namespace Stap.Files;

/// <summary>Makes compressed data seekable: it skips to go forwards, and starts again to go back.</summary>
internal sealed class RewindingStream(Func<Stream> open) : ReadOnlyStream
{
    private const int BufferBytes = 1 << 13;

    private readonly byte[] skipped = new byte[BufferBytes];
    private BufferedStream? inner;
    private long innerPosition;

    public override long Length => throw new NotSupportedException();

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        if (inner is null || position < innerPosition)
        {
            inner?.Dispose();
            inner = new BufferedStream(open(), BufferBytes);
            innerPosition = 0;
        }

        while (innerPosition < position)
        {
            var gap = (int)Math.Min(position - innerPosition, BufferBytes);
            inner.ReadExactly(skipped, 0, gap);
            innerPosition += gap;
        }

        var count = inner.Read(buffer);
        innerPosition += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        inner?.Dispose();
        inner = null;
        base.Dispose(disposing);
    }
}
