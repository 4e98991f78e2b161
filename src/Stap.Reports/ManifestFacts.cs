using System.Text.Json.Nodes;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>What a report reads from the stored settings, with no plugin to bind them.</summary>
internal static class ManifestFacts
{
    /// <summary>The component behind each label of a list such as <c>algorithms</c>.</summary>
    public static Dictionary<string, string> TypesByLabel(this Manifest manifest, string list) =>
        (manifest.Experiment[list] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Where(item => item["label"] is not null)
            .ToDictionary(item => $"{item["label"]}", item => $"{item["type"]}");
}
