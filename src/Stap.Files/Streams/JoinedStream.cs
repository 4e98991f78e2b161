namespace Stap.Files;

/// <summary>Stretches of a file, none empty, one after another. Disposing it leaves the file open.</summary>
internal sealed class JoinedStream : ReadOnlyStream
{
    private readonly Stream file;
    private readonly (long Start, long Length)[] runs;
    private readonly long[] ends;

    public JoinedStream(Stream file, (long Start, long Length)[] runs)
    {
        (this.file, this.runs) = (file, runs);
        var total = 0L;
        ends = Array.ConvertAll(runs, run => total += run.Length);
        Length = total;
    }

    public override long Length { get; }

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        var index = Array.BinarySearch(ends, position) is var found && found >= 0 ? found + 1 : ~found;
        if (index == runs.Length)
        {
            return 0;
        }

        var left = ends[index] - position;
        file.Position = runs[index].Start + runs[index].Length - left;
        return file.Read(buffer[..(int)Math.Min(left, buffer.Length)]);
    }
}
