namespace Stap.Recordings.Formats;

/// <summary>Makes compressed data seekable: it skips to go forwards, and starts again to go back.</summary>
internal sealed class RewindingStream(Func<Stream> open) : ReadOnlyStream
{
    private const int BufferBytes = 1 << 13;

    private readonly byte[] _skipped = new byte[BufferBytes];
    private BufferedStream? _inner;
    private long _innerPosition;

    public override long Length => throw new NotSupportedException();

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        if (_inner is null || position < _innerPosition)
        {
            _inner?.Dispose();
            _inner = new BufferedStream(open(), BufferBytes);
            _innerPosition = 0;
        }

        while (_innerPosition < position)
        {
            var gap = (int)Math.Min(position - _innerPosition, BufferBytes);
            _inner.ReadExactly(_skipped, 0, gap);
            _innerPosition += gap;
        }

        var count = _inner.Read(buffer);
        _innerPosition += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _inner?.Dispose();
        base.Dispose(disposing);
    }
}
