using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Writes an indexed, compressed PNG. OxyPlot's encoder does not compress.</summary>
internal static class ViridisPng
{
    /// <summary>One entry of the palette's 256, the first, is kept transparent.</summary>
    public const int Levels = 255;

    private static readonly byte[] Palette =
    [
        0,
        0,
        0,
        .. OxyPalettes.Viridis(Levels).Colors.SelectMany(colour => new[] { colour.R, colour.G, colour.B }),
    ];

    /// <summary>Takes fractions of the colour range, row by row from the top. NaN is transparent.</summary>
    public static byte[] Encode(float[] fractions, int width)
    {
        using var pixels = new MemoryStream();
        using (var zlib = new ZLibStream(pixels, CompressionLevel.Optimal))
        {
            const byte NoFilter = 0;
            zlib.Write([.. fractions.Chunk(width).SelectMany(row => row.Select(PaletteIndex).Prepend(NoFilter))]);
        }

        const byte BitDepth = 8,
            Indexed = 3;
        return
        [
            0x89,
            .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian(width), .. BigEndian(fractions.Length / width), BitDepth, Indexed, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. Palette]),
            .. Chunk([.. "tRNS"u8, 0]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte PaletteIndex(float fraction) =>
        (byte)(float.IsNaN(fraction) ? 0 : 1 + Math.Clamp(fraction * Levels, 0, Levels - 1));

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian(typeAndData.Length - 4), .. typeAndData, .. BigEndian((int)Crc32.HashToUInt32(typeAndData))];

    private static byte[] BigEndian(int value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
