using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Settings;

namespace Stap.Schema;

/// <summary>Describes options records in JSON Schema, as <see cref="OptionsBinder"/> reads them.</summary>
internal sealed class OptionSchemas(ComponentCatalog catalog, bool typesAreInherited = false)
{
    // A record may hold records of its own type.
    private const int DeepestRecord = 6;

    // Some validators read a bound as a decimal, and refuse the whole schema if it does not fit.
    private const double GreatestBound = 1e28;

    private const string Fraction = @"^[-+]?[\d.]+([eE][-+]?\d+)? */ *[\d.]+([eE][-+]?\d+)?$";

    public static string NameOf(ComponentInfo info) => $"{info.Contract.Name}.{info.Name}";

    /// <summary>A component that must be named, as there is no default.</summary>
    public static JsonObject Typed(Type contract) =>
        new() { ["allOf"] = new JsonArray(Schemas.Reference(contract.Name)), ["required"] = new JsonArray("type") };

    public JsonObject Record(object defaults, int depth = 0)
    {
        var options = OptionInfo.Of(defaults.GetType());
        return depth > DeepestRecord
            ? []
            : new()
            {
                ["type"] = options.Any(option => option.IsRequired) ? "object" : new JsonArray("object", "null"),
                ["properties"] = new JsonObject(
                    options.Select(option =>
                        KeyValuePair.Create<string, JsonNode?>(
                            option.Key,
                            Option(option, option.Property.GetValue(defaults), depth)
                        )
                    )
                ),
                ["required"] = new JsonArray([
                    .. options.Where(option => option.IsRequired).Select(option => (JsonNode)option.Key),
                ]),
                ["additionalProperties"] = false,
            };
    }

    private static JsonObject Number(Type type, OptionInfo option)
    {
        var number = Schemas.OfType(ScalarReader.IsWhole(type) ? "integer" : "number");
        var (least, most) = option.Bounds;
        if (Math.Abs(least) <= GreatestBound)
        {
            number[option.Range!.MinimumIsExclusive ? "exclusiveMinimum" : "minimum"] = least;
        }

        if (Math.Abs(most) <= GreatestBound)
        {
            number[option.Range!.MaximumIsExclusive ? "exclusiveMaximum" : "maximum"] = most;
        }

        return ScalarReader.IsWhole(type)
            ? number
            : Schemas.AnyOf(number, new() { ["type"] = "string", ["pattern"] = Fraction });
    }

    private JsonObject Option(OptionInfo option, object? initial, int depth)
    {
        var schema = Value(option.Type, option, initial, depth);
        if (option.Keyword is { } word)
        {
            schema = Schemas.AnyOf(schema, Schemas.Among([word]));
        }
        else if (initial is null && !option.IsRequired && option.Type != typeof(Setting))
        {
            schema = Schemas.AnyOf(schema, Schemas.OfType("null"));
        }

        schema["description"] = option.Meaning;
        if (!option.IsRequired && !OptionInfo.IsGroup(option.Type) && ResolvedOptions.ToJson(initial) is { } value)
        {
            schema["default"] = initial is Part part ? SettingsOf(part).ToJson() : value;
        }

        return schema;
    }

    private JsonObject Value(Type type, OptionInfo option, object? initial, int depth) =>
        type == typeof(Setting) ? []
        : type == typeof(string) ? new() { ["type"] = new JsonArray("string", "number") }
        : type == typeof(bool) ? Schemas.OfType("boolean")
        : type.IsEnum ? Schemas.Among(Names.ChoicesOf(type))
        : ScalarReader.IsNumber(type) ? Number(type, option)
        : Part.ContractOf(type) is { } contract ? Component(contract, initial as Part)
        : OptionInfo.ItemTypeOf(type) is not { } item ? Record(initial ?? OptionInfo.Defaults(type), depth + 1)
        : ScalarReader.IsNumber(item) ? Schemas.Numbers(Number(item, option))
        : Schemas.OneOrMany(Value(item, option, null, depth));

    /// <summary>A map without a type changes the options of the default component.</summary>
    private JsonObject Component(Type contract, Part? standard)
    {
        if (standard is null)
        {
            return Typed(contract);
        }

        var name = SettingsOf(standard).AsComponent("").Type;
        var meant = catalog.Components.Where(info => info.Contract == contract && (typesAreInherited || info.Name == name));
        return new()
        {
            ["allOf"] = new JsonArray(Schemas.Reference(contract.Name)),
            ["if"] = new JsonObject { ["required"] = new JsonArray("type") },
            ["else"] = Schemas.AnyOf(meant.Select(info => Schemas.Reference(NameOf(info)))),
        };
    }

    private static Setting SettingsOf(Part part) =>
        SettingsParser.ParseValue(part.Specification, $"the default '{part.Specification}'");
}
