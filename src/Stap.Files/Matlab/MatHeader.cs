using System.Text;

namespace Stap.Files;

/// <summary>The start of a level 5 or 7.3 file: text, then a version and a byte-order mark.</summary>
internal static class MatHeader
{
    public const int Length = 128;
    public const int TextLength = 116;
    public const ushort Level5 = 0x0100;
    public const ushort Level73 = 0x0200;

    public static (ushort Version, ByteOrder Order)? Parse(ReadOnlySpan<byte> start)
    {
        if (start.Length < Length || !(start.EndsWith("IM"u8) || start.EndsWith("MI"u8)))
        {
            return null;
        }

        var order = start.EndsWith("IM"u8) ? ByteOrder.Little : ByteOrder.Big;
        return (order.Read<ushort>(start[^4..]), order);
    }

    /// <summary>Decodes a name, which may be padded with zero bytes.</summary>
    public static string Name(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes);
}
