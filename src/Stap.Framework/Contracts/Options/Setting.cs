using System.Globalization;
using System.Text.Json.Nodes;

namespace Stap;

/// <summary>Where a setting was written: a line of a file, or (with line zero) a command-line option.</summary>
internal readonly record struct Place(string Source, int Line = 0)
{
    public InputException Error(string key, string problem) =>
        new(key.Length == 0 ? $"{this}: {problem}" : $"{this}: {key}: {problem}");

    public override string ToString() => Line > 0 ? $"{Source}, line {Line}" : Source;
}

/// <summary>A value of an experiment or setup file that remembers where it was written. Immutable.</summary>
internal abstract class Setting(Place place)
{
    public Place Place { get; } = place;

    public bool IsEmpty => this is ScalarSetting { Text: null };

    public static Setting FromJson(JsonNode? node, Place place) =>
        node switch
        {
            JsonObject map => new MapSetting(
                place,
                [.. map.Select(pair => new Entry(pair.Key, place, FromJson(pair.Value, place)))]
            ),
            JsonArray list => new ListSetting(place, [.. list.Select(item => FromJson(item, place))]),
            _ => new ScalarSetting(place, node?.ToString()),
        };

    /// <summary>A bare name is short for <c>{ type: NAME }</c>.</summary>
    public MapSetting AsComponent(string key) =>
        this switch
        {
            MapSetting map => map,
            ScalarSetting { IsEmpty: true } => new(Place, []),
            ScalarSetting => new(Place, [new("type", Place, this)]),
            _ => throw Place.Error(key, "this is a list. Give one name, or { type: NAME, ... }. To try several, use sweep."),
        };

    public abstract JsonNode? ToJson();
}

internal sealed class ScalarSetting(Place place, string? text) : Setting(place)
{
    public string? Text { get; } = text;

    /// <summary>The finite number that the text spells, as a decimal or a fraction such as 1/6.</summary>
    public double? Number => NumberIn(Text);

    /// <inheritdoc cref="Number"/>
    public static double? NumberIn(string? text) =>
        text?.Split('/') switch
        {
            [var whole] => Parse(whole),
            [var top, var bottom] when Parse(top) / Parse(bottom) is { } ratio && double.IsFinite(ratio) => ratio,
            _ => null,
        };

    public static string Spell(double number) => (number + 0.0).ToString(CultureInfo.InvariantCulture);

    public override JsonNode? ToJson() => Number is { } number && Spell(number) == Text ? number : Text;

    public override string ToString() => Number is { } number ? Spell(number) : Text ?? "null";

    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;
}

internal sealed class ListSetting(Place place, IReadOnlyList<Setting> items) : Setting(place)
{
    public IReadOnlyList<Setting> Items { get; } = items;

    public override JsonNode ToJson() => new JsonArray([.. Items.Select(item => item.ToJson())]);

    public override string ToString() => $"[{string.Join(", ", Items)}]";
}

/// <param name="Key">The key as it was written.</param>
/// <param name="Place">Where the key was written.</param>
/// <param name="Value">Its value.</param>
/// <param name="IsInherited">Whether it was written for another component type, so that it may not apply.</param>
internal sealed record Entry(string Key, Place Place, Setting Value, bool IsInherited = false)
{
    public string Name { get; } = Names.Normalise(Key);
}

internal sealed class MapSetting(Place place, IReadOnlyList<Entry> entries) : Setting(place)
{
    public IReadOnlyList<Entry> Entries { get; } = entries;

    /// <summary>The component that the map names, if it names one.</summary>
    public string? Type => this["type"] is ScalarSetting { Text: { } text } ? Names.Normalise(text) : null;

    public Setting? this[string name] => Entries.FirstOrDefault(entry => entry.Name == name)?.Value;

    public MapSetting With(Entry added) =>
        new(
            Place,
            Entries.Any(entry => entry.Name == added.Name)
                ? [.. Entries.Select(entry => entry.Name == added.Name ? added : entry)]
                : [.. Entries, added]
        );

    public MapSetting With(string key, Setting value) => With(new Entry(key, value.Place, value));

    public MapSetting Without(params string[] names) => new(Place, [.. Entries.Where(entry => !names.Contains(entry.Name))]);

    public override JsonObject ToJson() => new(Entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.ToJson())));

    public override string ToString() => $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Name}: {entry.Value}"))}}}";
}
