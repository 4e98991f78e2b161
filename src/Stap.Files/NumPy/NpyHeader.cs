using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Stap.Files;

/// <summary>The start of an .npy file: a version, a length, and a Python dictionary that describes the array.</summary>
internal sealed partial record NpyHeader(NpyDataType DataType, int[] Shape, MemoryOrder Order, long DataOffset)
{
    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static NpyHeader Read(Stream stream)
    {
        var prefix = stream.ReadAt(0, 12).AsSpan();
        if (!prefix.StartsWith(Magic))
        {
            throw Refusal.Damaged("the .npy signature is missing");
        }

        (int Start, long Length) text = prefix[6] switch
        {
            1 => (10, ByteOrder.Little.Read<ushort>(prefix[8..])),
            2 or 3 => (12, ByteOrder.Little.Read<uint>(prefix[8..])),
            var version => throw new Refusal($".npy version {version} is unknown", "Save it as version 1, 2 or 3"),
        };
        var dictionary = Encoding.UTF8.GetString(stream.ReadAt(text.Start, text.Length)).Replace('"', '\'');
        return new(
            NpyDataType.Parse(Value(DescriptionEntry(), dictionary, "descr")),
            Shapes.From([.. Lengths(Value(ShapeEntry(), dictionary, "shape"))]),
            Value(OrderEntry(), dictionary, "fortran_order") == "True" ? MemoryOrder.Fortran : MemoryOrder.C,
            text.Start + text.Length
        );
    }

    private static string Value(Regex entry, string dictionary, string key) =>
        entry.Match(dictionary) is { Success: true } match
            ? match.Groups[1].Value
            : throw Refusal.Damaged($"the header has no valid '{key}'");

    // Python 2 wrote long integers with an L.
    private static IEnumerable<long> Lengths(string tuple) =>
        tuple
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(item =>
                long.TryParse(item.TrimEnd('L'), CultureInfo.InvariantCulture, out var length)
                    ? length
                    : throw Refusal.Damaged("the header has no valid 'shape'")
            );

    [GeneratedRegex(@"'descr'\s*:\s*(['\[].*)", RegexOptions.Singleline)]
    private static partial Regex DescriptionEntry();

    [GeneratedRegex(@"'shape'\s*:\s*\(([-0-9L,\s]*)\)")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex(@"'fortran_order'\s*:\s*(True|False)")]
    private static partial Regex OrderEntry();
}
