using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Stap.Settings;

namespace Stap.Runs;

/// <summary>The JSON files of a run folder.</summary>
internal static class StoredJson
{
    private const long LargestFile = 1L << 29;

    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true, NewLine = "\n" };

    // With the replacement character escaped, one that is read stands for bytes that are not UTF-8.
    public static string Write<T>(T value, bool indented = false) =>
        JsonSerializer.Serialize(value, indented ? Indented : Compact).Replace("\uFFFD", @"\uFFFD", StringComparison.Ordinal)
        + "\n";

    /// <summary>Null if there is no such file.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            return Parse<T>(path);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new InputException(
                $"{path}: cannot be read as a file of a stap run ({fault.Message}). Restore it, or run again with --overwrite.",
                fault
            );
        }
    }

    /// <summary>Null if there is no such file, or if it is damaged.</summary>
    public static T? ReadIfWhole<T>(string path)
        where T : class
    {
        try
        {
            return Parse<T>(path);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            return null;
        }
    }

    private static bool IsDamage(Exception fault) => fault is JsonException or InvalidOperationException or FormatException;

    private static T? Parse<T>(string path)
        where T : class
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var text = TextFile.Read(path, LargestFile);
        if (text.Contains('\uFFFD', StringComparison.Ordinal))
        {
            throw new JsonException("it was saved in a legacy code page, so its letters cannot be known");
        }

        using var document = JsonDocument.Parse(text);
        var owner = document.RootElement.TryGetProperty("manifest", out var inner) ? inner : document.RootElement;
        if (owner.TryGetProperty("format-version", out var version))
        {
            Manifest.CheckFormat(path, version.GetInt32());
        }

        return document.Deserialize<T>(Compact);
    }
}
