using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;
using Stap.Settings;

namespace Stap.Hosting;

/// <summary>Reads bound options back, with every default filled in.</summary>
internal static class ResolvedOptions
{
    /// <summary>
    /// Options in the form of an experiment file. Equal options give equal text, so it also identifies results.
    /// </summary>
    public static JsonNode? ToJson(object? value) =>
        value switch
        {
            null => null,
            Part part => part.Json.DeepClone(),
            Setting setting => setting.ToJson(),
            string text => text,
            bool flag => flag,
            Enum choice => Names.KeyOf(choice.ToString()),
            IConvertible number => number.ToDouble(CultureInfo.InvariantCulture) is var real && double.IsFinite(real)
                ? real + 0.0
                : null,
            IEnumerable items => new JsonArray([.. items.Cast<object?>().Select(ToJson)]),
            _ => new JsonObject(
                OptionInfo
                    .Of(value.GetType())
                    .Select(option => KeyValuePair.Create(option.Key, ToJson(option.Property.GetValue(value)) ?? option.Keyword))
                    .Where(pair => pair.Value is not null)
            ),
        };

    /// <summary>Every component that the options use, at any depth.</summary>
    public static IEnumerable<Part> Parts(object? value) =>
        value switch
        {
            Part part => Parts(part.Options).Prepend(part),
            null or Setting or IConvertible => [],
            IEnumerable items => items.Cast<object?>().SelectMany(Parts),
            _ => OptionInfo.Of(value.GetType()).SelectMany(option => Parts(option.Property.GetValue(value))),
        };
}
