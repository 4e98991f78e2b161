namespace Stap.Files;

/// <summary>Shows numbers stored as I, I, Q, Q in the order I, Q, I, Q.</summary>
internal sealed class UnpairingStream(Stream stored, int numberBytes) : ReadOnlyStream
{
    private readonly byte[] groups = new byte[1 << 15];

    public override long Length => stored.Length;

    protected override int ReadFrom(long position, Span<byte> buffer)
    {
        var groupBytes = 4 * numberBytes;
        var lead = (int)(position % groupBytes);
        var count = (int)Math.Min(Math.Min(buffer.Length, groups.Length - lead), Length - position);
        var whole = groups.AsSpan(0, (lead + count + groupBytes - 1) / groupBytes * groupBytes);
        stored.Position = position - lead;
        stored.ReadExactly(whole);
        for (var second = numberBytes; second < whole.Length; second += groupBytes)
        {
            for (var i = second; i < second + numberBytes; i++)
            {
                (whole[i], whole[i + numberBytes]) = (whole[i + numberBytes], whole[i]);
            }
        }

        whole.Slice(lead, count).CopyTo(buffer);
        return count;
    }
}
