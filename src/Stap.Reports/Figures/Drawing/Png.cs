using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Writes compressed PNG files of 8 bits a sample. OxyPlot's encoder does not compress.</summary>
internal static class Png
{
    private const double MetresPerInch = 0.0254;

    /// <summary>The palette has red, green and blue for each index, and its first entry is transparent.</summary>
    public static byte[] Indexed(byte[] indices, int width, byte[] palette) =>
        Encode(indices, width, samples: 1, colourType: 3, [.. Chunk([.. "PLTE"u8, .. palette]), .. Chunk([.. "tRNS"u8, 0])]);

    /// <summary>The file states its resolution, so that a document places it at the size it was drawn for.</summary>
    public static byte[] Rgb(byte[] pixels, int width, int dotsPerInch)
    {
        const byte PerMetre = 1;
        var dots = BigEndian((int)Math.Round(dotsPerInch / MetresPerInch));
        return Encode(pixels, width, samples: 3, colourType: 2, Chunk([.. "pHYs"u8, .. dots, .. dots, PerMetre]));
    }

    private static byte[] Encode(byte[] pixels, int width, int samples, byte colourType, byte[] furtherChunks)
    {
        const byte BitDepth = 8,
            NoFilter = 0;
        var stride = samples * width;
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            for (var start = 0; start < pixels.Length; start += stride)
            {
                zlib.WriteByte(NoFilter);
                zlib.Write(pixels, start, stride);
            }
        }

        return
        [
            0x89,
            .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian(width), .. BigEndian(pixels.Length / stride), BitDepth, colourType, 0, 0, 0]),
            .. furtherChunks,
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian(typeAndData.Length - 4), .. typeAndData, .. BigEndian((int)Crc32.HashToUInt32(typeAndData))];

    private static byte[] BigEndian(int value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
