namespace Stap.Files;

/// <summary>The start of the HDF5 file that follows a MAT 7.3 header.</summary>
internal static class Hdf5Superblock
{
    private const int Position = 512;

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Refuses a file shorter than it says, which PureHDF would notice only on reading the lost part.</summary>
    public static void CheckIsComplete(Stream file)
    {
        var block = file.ReadAt(Position, 56).AsSpan();
        var (addressBytes, firstAddress) = block[8] switch
        {
            0 => (block[13], 24),
            1 => (block[13], 28),
            _ => (block[9], 12),
        };
        if (!block.StartsWith(Signature) || addressBytes is not (4 or 8))
        {
            throw Refusal.Damaged("no valid HDF5 superblock follows the MAT 7.3 header");
        }

        // In every version the third address is the end of the file.
        var end = block[(firstAddress + (2 * addressBytes))..];
        if ((addressBytes == 4 ? ByteOrder.Little.Read<uint>(end) : ByteOrder.Little.Read<ulong>(end)) > (ulong)file.Length)
        {
            throw Refusal.Truncated();
        }
    }
}
