namespace Stap.Files;

/// <summary>A tagged run of bytes in a level 5 file.</summary>
/// <param name="Type">One of <see cref="Mat5Codes"/>.</param>
/// <param name="Start">The position of its data.</param>
/// <param name="Length">The number of bytes of data.</param>
/// <param name="Next">The position of the element after it.</param>
internal readonly record struct Mat5Element(uint Type, long Start, long Length, long Next)
{
    public const int TagBytes = 8;

    public long End => Start + Length;

    public static long Padded(long length) => (length + 7) / 8 * 8;

    /// <summary>Reads the tag at a position, of an element that must end by <paramref name="limit"/>.</summary>
    public static Mat5Element Read(Stream stream, ByteOrder order, long position, long limit)
    {
        var type = order.Read<uint>(stream.ReadAt(position, 4));
        var start = position + TagBytes;

        // Up to four bytes of data may share the tag, with their count in the upper half of the type. They are left
        // unread, because a step back restarts a compressed stream.
        var length = type >> 16 == 0 ? order.Read<uint>(stream.ReadAt(position + 4, 4)) : type >> 16;
        var element = (type >> 16) switch
        {
            0 when type == Mat5Codes.CompressedElement => new Mat5Element(type, start, length, start + length),
            0 => new Mat5Element(type, start, length, start + Padded(length)),
            <= 4 => new Mat5Element(type & 0xFFFF, position + 4, length, start),
            _ => throw Refusal.Damaged("an element's tag is not valid"),
        };
        return element.End <= limit ? element : throw Refusal.Truncated();
    }
}
