using System.Globalization;

namespace Stap.Files;

/// <summary>The bounds on what a file may ask of the reader. docs/file-formats.md states them.</summary>
internal static class ArrayLimits
{
    /// <summary>Deflate codes at best 258 bytes in two bits, which bounds what compressed data can hold.</summary>
    public const int DeflateRatio = 1032;

    private const string SaveAlone = "Save the samples alone in a new file";
    private const string Split = "Split the array into several files";

    public static Limit FileBytes { get; } = new(1L << 38, "bytes in a file", Split);

    public static Limit AxisLength { get; } = new(int.MaxValue, "samples along an axis", Split);

    public static Limit SamplesPerRead { get; } = new(1L << 26, "samples read at once", "Read it in parts");

    public static Limit Rank { get; } = new(32, "axes", "Reshape the array to fewer axes");

    public static Limit Variables { get; } = new(10_000, "variables and struct fields", SaveAlone);

    public static Limit Elements { get; } = new(50_000, "elements of cells and struct arrays", SaveAlone);

    public static Limit DescriptionBytes { get; } = new(1 << 26, "bytes of SigMF metadata", "Remove its annotations");

    public static Limit HeaderBytes { get; } = new(1 << 20, "bytes in a header", SaveAlone);

    public static Limit NameLength { get; } = new(4096, "characters in a name", SaveAlone);

    public static Limit Nesting { get; } = new(32, "levels of nested structs", SaveAlone);

    public static Limit IndexBytes { get; } = new(1 << 26, "bytes of zip or HDF5 index", SaveAlone);

    public static Limit ChunkBytes { get; } =
        new(1 << 28, "bytes in an HDF5 chunk", "Save the array with smaller chunks, or without compression");

    internal sealed record Limit(long Maximum, string Unit, string Cure)
    {
        public void Check(long value)
        {
            if (value > Maximum)
            {
                var maximum = Maximum.ToString("N0", CultureInfo.InvariantCulture);
                throw new Refusal($"it exceeds the limit of {maximum} {Unit}", Cure);
            }
        }
    }
}
