namespace Stap.Files;

/// <summary>Marc Lehmann's LZF, which h5py offers: literal runs, and copies from the last 8 KiB of the output.</summary>
internal static class Lzf
{
    /// <summary>Returns the number of bytes written.</summary>
    public static int Expand(ReadOnlySpan<byte> stored, Span<byte> target)
    {
        var written = 0;
        while (stored is [var control, .. var rest])
        {
            // The high three bits are zero for a literal run, and otherwise begin the length of a copy.
            var (kind, low) = (control >> 5, control & 0x1F);
            var operands = kind == 0 ? low + 1 : kind == 7 ? 2 : 1;
            Require(operands <= rest.Length);
            var length = kind == 0 ? operands : kind + (kind == 7 ? rest[0] : 0) + 2;
            Require(length <= target.Length - written);
            if (kind == 0)
            {
                rest[..length].CopyTo(target[written..]);
            }
            else
            {
                // Byte by byte, since a copy may overlap its own output.
                var from = written - ((low << 8) | rest[operands - 1]) - 1;
                Require(from >= 0);
                for (var i = 0; i < length; i++)
                {
                    target[written + i] = target[from + i];
                }
            }

            written += length;
            stored = rest[operands..];
        }

        return written;
    }

    private static void Require(bool isValid)
    {
        if (!isValid)
        {
            throw Refusal.Damaged("a chunk is not valid LZF");
        }
    }
}
