using System.Buffers.Binary;

namespace Stap.Recordings.Formats;

/// <summary>The checksum of zip entries, which ZipArchive does not verify when it reads.</summary>
internal static class Crc32
{
    private const uint ReflectedPolynomial = 0xEDB88320;

    // Entry 256 k + b is the remainder of the byte b followed by k zero bytes, so a step can take four bytes.
    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 4 * 256).Select(Remainder)];

    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        var table = Remainders;
        var state = ~checksum;
        for (; bytes.Length >= 4; bytes = bytes[4..])
        {
            state ^= BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            state =
                table[768 + (byte)state]
                ^ table[512 + (byte)(state >> 8)]
                ^ table[256 + (byte)(state >> 16)]
                ^ table[state >> 24];
        }

        foreach (var value in bytes)
        {
            state = table[(byte)(state ^ value)] ^ (state >> 8);
        }

        return ~state;
    }

    private static uint Remainder(int entry)
    {
        var state = (uint)(entry % 256);
        for (var bit = 0; bit < 8 * (1 + (entry / 256)); bit++)
        {
            state = (state >> 1) ^ (state % 2 * ReflectedPolynomial);
        }

        return state;
    }
}
