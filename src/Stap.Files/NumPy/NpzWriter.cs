using System.IO.Compression;
using System.Text;

namespace Stap.Files;

/// <summary>Writes doubles as an uncompressed .npz archive of little-endian, row-major arrays. The stream is left open.</summary>
internal static class NpzWriter
{
    private const int PrefixBytes = 10;
    private const int Alignment = 64;

    // The earliest time that zip can hold stands in for the clock, so that equal arrays give equal files.
    private static readonly DateTimeOffset Timestamp = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream stream, params IReadOnlyList<NamedArray> arrays)
    {
        NamedArray.RequireDistinctNames(arrays);
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var array in arrays)
        {
            var entry = archive.CreateEntry(array.Name + NpzFormat.MemberExtension, CompressionLevel.NoCompression);
            entry.LastWriteTime = Timestamp;
            using var member = entry.Open();
            WriteMember(member, array);
        }
    }

    private static void WriteMember(Stream stream, NamedArray array)
    {
        var header = Header(array);
        using var writer = new BinaryWriter(new BufferedStream(stream, 1 << 16), Encoding.ASCII, leaveOpen: true);
        writer.Write([.. NpyHeader.Magic, 1, 0]);
        writer.Write((ushort)header.Length);
        writer.Write(header);
        if (array.FillSlice is null)
        {
            for (var i = 0; i < array.Count; i++)
            {
                WriteSample(array[i]);
            }

            return;
        }

        var slice = new Complex[array.SliceLength];
        for (var index = 0; index < array.Shape[0]; index++)
        {
            array.FillSlice(index, slice);
            Array.ForEach(slice, WriteSample);
        }

        void WriteSample(Complex sample)
        {
            writer.Write(sample.Real);
            if (array.IsComplex)
            {
                writer.Write(sample.Imaginary);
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
