using System.IO.Compression;
using System.Text;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>Builds MAT level 5 files from their elements, valid or not.</summary>
internal sealed class Mat5Bytes(ByteOrder order = ByteOrder.Little)
{
    public static byte[] Header(int version, ByteOrder order) =>
        [
            .. Encoding.ASCII.GetBytes("MATLAB MAT-file".PadRight(124)),
            .. Numbers.Encode([version, ('M' << 8) | 'I'], SampleType.UInt16, order),
        ];

    public byte[] File(params byte[][] variables) => [.. Header(0x0100, order), .. variables.SelectMany(bytes => bytes)];

    public byte[] Words(params long[] values) => Numbers.Encode(values.Select(value => (double)value), SampleType.UInt32, order);

    public byte[] Element(int type, byte[] data) => [.. Words(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    public byte[] Text(string text) => Element(1, Encoding.ASCII.GetBytes(text));

    public byte[] Matrix(int flags, string name, int[] shape, params byte[][] contents) =>
        Element(
            14,
            [.. Element(6, Words(flags, 0)), .. Element(5, Words([.. shape])), .. Text(name), .. contents.SelectMany(x => x)]
        );

    public byte[] Numeric(string name, int[] shape, SampleType type, params byte[][] parts)
    {
        var (arrayClass, element) = type switch
        {
            SampleType.Double => (6, 9),
            SampleType.Single => (7, 7),
            SampleType.Int64 => (14, 12),
            SampleType.UInt64 => (15, 13),
            _ => (8 + (type - SampleType.Int8), 1 + (type - SampleType.Int8)),
        };
        return Matrix(
            arrayClass | (parts.Length == 2 ? 0x800 : 0),
            name,
            shape,
            [.. parts.Select(part => Element(element, part))]
        );
    }

    public byte[] Scalar(string name, byte value) => Numeric(name, [1, 1], SampleType.UInt8, [value]);

    public byte[] Struct(string name, string field, byte[] value) =>
        Matrix(2, name, [1, 1], Element(5, Words(field.Length + 1)), Text(field + '\0'), value);

    public byte[] Compressed(byte[] variable)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zlib.Write(variable);
        }

        return [.. Words(15, packed.Length), .. packed.ToArray()];
    }
}
