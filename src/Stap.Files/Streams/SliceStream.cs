namespace Stap.Files;

/// <summary>Part of a file, with a position of its own. Disposing it leaves the file open.</summary>
internal sealed class SliceStream(Stream file, long start, long length) : ReadOnlyStream
{
    public SliceStream(Stream file)
        : this(file, 0, file.Length) { }

    public override long Length => length;

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        file.Position = start + position;
        return file.Read(buffer[..(int)Math.Clamp(length - position, 0, buffer.Length)]);
    }
}
