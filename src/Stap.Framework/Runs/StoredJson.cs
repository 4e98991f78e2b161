using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Stap.Runs;

/// <summary>The JSON files of a run folder.</summary>
internal static class StoredJson
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true, NewLine = "\n" };

    public static string Write<T>(T value, bool indented = false) => JsonSerializer.Serialize(value, indented ? Indented : Compact) + "\n";

    /// <summary>Null if there is no such file. A file from a later format is refused before it can be misread.</summary>
    public static T? Read<T>(string path)
        where T : class
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            var owner = document.RootElement.TryGetProperty("manifest", out var inner) ? inner : document.RootElement;
            return owner.TryGetProperty("format-version", out var version) && version.GetInt32() > Manifest.CurrentFormat
                ? throw new InputException($"{path}: it has format {version}, and this stap reads up to {Manifest.CurrentFormat}. Update stap.")
                : document.Deserialize<T>(Compact) ?? throw new JsonException("It is empty.");
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or FormatException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read as a file of a stap run ({fault.Message}). Restore it, or run again with --overwrite.", fault);
        }
    }
}
