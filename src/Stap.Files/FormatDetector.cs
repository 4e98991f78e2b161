namespace Stap.Files;

/// <summary>Chooses the format from a file's first bytes.</summary>
internal static class FormatDetector
{
    /// <summary>Fills the catalog and returns the format's name.</summary>
    public static string List(Stream file, Catalog catalog)
    {
        ReadOnlySpan<byte> start = file.ReadAt(0, (int)Math.Min(file.Length, MatHeader.Length));
        if (start.StartsWith(NpyHeader.Magic))
        {
            return NpyFormat.List(file, catalog);
        }

        if (start.StartsWith("PK"u8))
        {
            return NpzFormat.List(file, catalog);
        }

        // Level 4 has no signature, but its first word holds a zero byte, which the later levels' text never does.
        if (Mat4Format.Recognises(start))
        {
            return Mat4Format.List(file, catalog);
        }

        return MatHeader.Parse(start) switch
        {
            (MatHeader.Level5, var order) => Mat5Format.List(file, order, catalog),
            (MatHeader.Level73, _) => Mat73Format.List(file, catalog),
            _ when start.Length < MatHeader.Length && start.StartsWith("MATLAB"u8) => throw Refusal.Truncated(),
            _ when start.StartsWith(Hdf5Superblock.Signature) => throw new Refusal(
                "it is HDF5 but not a MAT file",
                "Save the array from MATLAB, or with numpy.save"
            ),
            _ => throw new Refusal(
                "the format is unknown",
                "Save it as MAT, .npy or .npz, or give its shape and sample type as raw I/Q in the setup's recording.raw"
            ),
        };
    }
}
