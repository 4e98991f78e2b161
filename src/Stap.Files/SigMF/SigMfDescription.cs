using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Stap.Files;

/// <summary>The metadata of one SigMF dataset, which becomes an array of samples by channels.</summary>
internal sealed partial class SigMfDescription(JsonElement root)
{
    private readonly JsonElement global = Member(root, "global") ?? throw Invalid("global", "an object");

    /// <summary>The name of the samples' file, if it is not the usual one.</summary>
    public string? DataFile => Text("core:dataset");

    public void Add(string name, Stream data, Catalog catalog)
    {
        var element = Element();
        var channels = Whole(global, "core:num_channels", least: 1) ?? 1;
        ArrayLimits.AxisLength.Check(channels);
        var runs = Runs(data.Length, channels * element.Size);
        var shape = Shapes.From([runs.Sum(run => run.Length) / (channels * element.Size), channels]);
        var hash = Text("core:sha512");
        var verified = new Lazy<Stream>(() => Verify(data, hash));
        catalog.AddNumeric(name, shape, element.Real!.Encoding.Type, element.Imaginary is not null, () =>
            new DenseReader(shape, MemoryOrder.C, new SamplePlane(new JoinedStream(verified.Value, runs), 0, element))
        );
    }

    private static Refusal Invalid(string key, string expected) => new($"'{key}' is missing or not valid", $"Give {expected}");

    private static JsonElement? Member(JsonElement owner, string key) =>
        owner.ValueKind == JsonValueKind.Object
        && owner.TryGetProperty(key, out var value)
        && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private static long? Whole(JsonElement owner, string key, long least = 0) =>
        Member(owner, key) is not { } value ? null
        : value.ValueKind == JsonValueKind.Number
        && value.TryGetDecimal(out var number)
        && decimal.IsInteger(number)
        && number >= least
            ? long.CreateSaturating(number)
        : throw Invalid(key, $"a whole number of at least {least}");

    private static Stream Verify(Stream data, string? hash) =>
        hash is null
        || Convert.ToHexString(SHA512.HashData(new SliceStream(data))).Equals(hash, StringComparison.OrdinalIgnoreCase)
            ? data
            : throw new Refusal(
                "the samples do not match core:sha512",
                "Copy them again, or remove that key if you changed them"
            );

    [GeneratedRegex(
        @"^(?<kind>[rc])(?:(?<family>[iu])(?<bits>8)(?:_le|_be)?|(?<family>[fiu])(?<bits>16|32|64)_(?<order>le|be))\z"
    )]
    private static partial Regex DataType();

    private string? Text(string key) =>
        Member(global, key) is not { } value ? null
        : value.ValueKind == JsonValueKind.String ? value.GetString()
        : throw Invalid(key, "text");

    private ElementLayout Element()
    {
        if (DataType().Match(Text("core:datatype") ?? "") is not { Success: true, Groups: var parts })
        {
            throw Invalid("core:datatype", "a type such as cf32_le, ci16_be or ru8");
        }

        var type = SampleTypes.Find(parts["family"].Value[0], int.Parse(parts["bits"].Value, CultureInfo.InvariantCulture) / 8);
        var encoding = new SampleEncoding(type!.Value, parts["order"].Value == "be" ? ByteOrder.Big : ByteOrder.Little);
        return parts["kind"].Value == "c" ? ElementLayout.Interleaved(encoding) : ElementLayout.RealOnly(encoding);
    }

    /// <summary>The stretches of the file that hold samples. Each capture may begin with bytes that are none.</summary>
    private (long Start, long Length)[] Runs(long fileBytes, long frameBytes)
    {
        List<(long Start, long Length)> runs = [];
        var (start, sample, end) = (0L, 0L, fileBytes - (Whole(global, "core:trailing_bytes") ?? 0));
        var offset = Whole(global, "core:offset") ?? 0;
        foreach (
            var capture in Member(root, "captures") is { ValueKind: JsonValueKind.Array } list
                ? list.EnumerateArray().ToArray()
                : []
        )
        {
            if (Whole(capture, "core:header_bytes") is > 0 and var header)
            {
                var first = Math.Max(0, (Whole(capture, "core:sample_start") ?? 0) - offset);
                var length = first >= sample ? (Int128)(first - sample) * frameBytes : throw Invalid("captures", "them in order");
                runs.Add(start + length + header <= end ? (start, (long)length) : throw Refusal.Truncated());
                (start, sample) = (start + (long)length + header, first);
            }
        }

        return end >= start && (end - start) % frameBytes == 0
            ? [.. runs.Append((start, end - start)).Where(run => run.Item2 > 0)]
            : throw new Refusal(
                $"the {fileBytes} bytes of data are no whole number of samples of {frameBytes} bytes in all channels",
                "Check core:datatype and core:num_channels, or copy the data again"
            );
    }
}
