using System.Buffers.Binary;

namespace Stap.Files;

/// <summary>HDF5's checksum of a chunk: two running sums of its big-endian words, modulo 65,535.</summary>
internal static class Fletcher32
{
    private const ulong Modulus = ushort.MaxValue;

    /// <summary>The length of the chunk without the checksum that ends it.</summary>
    public static int Verify(ReadOnlySpan<byte> chunk)
    {
        var data = chunk.Length >= 4 ? chunk[..^4] : throw Refusal.Truncated();
        ulong first = 0, second = 0;
        for (var i = 0; i < data.Length; i += 2)
        {
            first += (uint)((data[i] << 8) | (i + 1 < data.Length ? data[i + 1] : 0));
            second += first;
            if (i % 0x10000 == 0)
            {
                (first, second) = (first % Modulus, second % Modulus);
            }
        }

        // Before version 1.6.3 the library swapped the bytes of each sum.
        var (low, high) = (ByteOrder.Little.Read<ushort>(chunk[^4..]), ByteOrder.Little.Read<ushort>(chunk[^2..]));
        return Matches(low, high) || Matches(BinaryPrimitives.ReverseEndianness(low), BinaryPrimitives.ReverseEndianness(high))
            ? data.Length
            : throw Refusal.Damaged("the samples do not match their checksum");

        bool Matches(ushort one, ushort two) => one % Modulus == first % Modulus && two % Modulus == second % Modulus;
    }
}
