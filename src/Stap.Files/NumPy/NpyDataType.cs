using System.Globalization;
using System.Text.RegularExpressions;

namespace Stap.Files;

/// <summary>A NumPy dtype: the layout of its elements if it is numeric, and otherwise its kind.</summary>
internal sealed partial record NpyDataType(ElementLayout? Element, string Kind = "")
{
    /// <summary>Parses the Python literal at the start of the text: a code such as '&lt;c8', or a list of fields.</summary>
    public static NpyDataType Parse(string text)
    {
        if (text.StartsWith('['))
        {
            var hasObjects = text.Contains("'|O", StringComparison.Ordinal);
            return new(ParseComplexFields(text), hasObjects ? Refusal.PickledType : "record");
        }

        var code = Code().Match(text);
        if (!code.Success)
        {
            throw Refusal.Damaged("the header has no valid 'descr'");
        }

        var family = code.Groups["family"].Value[0];
        var size = code.Groups["size"].Success ? int.Parse(code.Groups["size"].Value, CultureInfo.InvariantCulture) : 0;
        var type = (family, size) is ('c', 8 or 16) ? SampleTypes.Find('f', size / 2) : SampleTypes.Find(family, size);
        if (type is null)
        {
            return new(null, KindOf(family));
        }

        var encoding = new SampleEncoding(type.Value, code.Groups["order"].Value == ">" ? ByteOrder.Big : ByteOrder.Little);
        return new(family == 'c' ? ElementLayout.Interleaved(encoding) : ElementLayout.RealOnly(encoding));
    }

    // NumPy has no complex integer or half, so I/Q samples of those types are saved as records of two fields.
    private static ElementLayout? ParseComplexFields(string text)
    {
        var pair = TwoFields().Match(text);
        var (names, codes) = (pair.Groups["name"].Captures, pair.Groups["code"].Captures);
        return
            pair.Success
            && ElementLayout.AreComplexFields(names[0].Value, names[1].Value)
            && codes[0].Value == codes[1].Value
            && Parse(codes[0].Value).Element is { Real: { } part, Imaginary: null }
            ? ElementLayout.Interleaved(part.Encoding)
            : null;
    }

    private static string KindOf(char family) =>
        family switch
        {
            'O' => Refusal.PickledType,
            'b' => "bool",
            'S' or 'U' => "string",
            'M' => "datetime",
            'm' => "timedelta",
            'f' or 'c' => "long double",
            _ => "void",
        };

    [GeneratedRegex(@"^'(?<order>[<>|=]?)(?<family>[A-Za-z])(?<size>[0-9]{1,9})?(\[\w+\])?'")]
    private static partial Regex Code();

    [GeneratedRegex(@"^\[(\s*\(\s*'(?<name>\w+)'\s*,\s*(?<code>'[^']*')\s*\)(\s*,)?){2}\s*\]")]
    private static partial Regex TwoFields();
}
