using System.IO.Compression;
using System.Text;

namespace Stap.Recordings.Formats;

/// <summary>Writes doubles as little-endian, row-major NumPy arrays. The stream is left open.</summary>
internal static class NumPyWriter
{
    private const int PrefixBytes = 10;
    private const int Alignment = 64;

    // The earliest time that zip can hold stands in for the clock, so that equal arrays give equal files.
    private static readonly DateTimeOffset Timestamp = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>Writes one .npy array from samples in row-major order.</summary>
    public static void WriteNpy(Stream stream, IReadOnlyList<int> shape, ReadOnlyMemory<Complex> samples) =>
        Write(stream, new NamedArray(Catalog.SoleName, shape, samples));

    /// <summary>Writes an uncompressed .npz archive.</summary>
    public static void WriteNpz(Stream stream, params IReadOnlyList<NamedArray> arrays)
    {
        NamedArray.RequireDistinctNames(arrays);
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var array in arrays)
        {
            var entry = archive.CreateEntry(array.Name + NpzFormat.MemberExtension, CompressionLevel.NoCompression);
            entry.LastWriteTime = Timestamp;
            using var member = entry.Open();
            Write(member, array);
        }
    }

    private static void Write(Stream stream, NamedArray array)
    {
        var header = Header(array);
        using var writer = new BinaryWriter(new BufferedStream(stream), Encoding.ASCII, leaveOpen: true);
        writer.Write([.. NpyHeader.Magic, 1, 0]);
        writer.Write((ushort)header.Length);
        writer.Write(header);
        for (var i = 0; i < array.Count; i++)
        {
            writer.Write(array[i].Real);
            if (array.IsComplex)
            {
                writer.Write(array[i].Imaginary);
            }
        }
    }

    private static byte[] Header(NamedArray array)
    {
        var shape = string.Join(", ", array.Shape) + (array.Shape.Count == 1 ? "," : "");
        var text = $"{{'descr': '{(array.IsComplex ? "<c16" : "<f8")}', 'fortran_order': False, 'shape': ({shape}), }}";
        var padding = Alignment - 1 - ((PrefixBytes + text.Length) % Alignment);
        return Encoding.ASCII.GetBytes(text + new string(' ', padding) + '\n');
    }
}
