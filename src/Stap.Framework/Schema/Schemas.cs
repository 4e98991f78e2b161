using System.Text.Json.Nodes;

namespace Stap.Schema;

/// <summary>The building blocks of JSON Schema.</summary>
internal static class Schemas
{
    public static JsonObject Reference(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    public static JsonObject OfType(string type) => new() { ["type"] = type };

    public static JsonObject Among(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) };

    /// <summary>With no alternatives nothing is valid, which an empty anyOf may not say.</summary>
    public static JsonObject AnyOf(params IEnumerable<JsonObject> alternatives) =>
        alternatives.ToArray() is [_, ..] some ? new() { ["anyOf"] = new JsonArray(some) } : new() { ["not"] = true };

    /// <summary>A list of numbers, or a range of either kind.</summary>
    public static JsonObject Numbers(JsonObject number) =>
        AnyOf(
            OneOrMany(AnyOf(number, new() { ["type"] = "string", ["pattern"] = @"^[-+\d./eE]+(:[-+\d./eE]+){1,2}$" })),
            Reference("range")
        );

    /// <summary>A list, or a lone item in place of it.</summary>
    public static JsonObject OneOrMany(JsonObject item) =>
        new()
        {
            ["items"] = item,
            ["if"] = OfType("array"),
            ["else"] = item.DeepClone(),
        };
}
