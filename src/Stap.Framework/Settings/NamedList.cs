namespace Stap.Settings;

/// <summary>One entry of <c>algorithms</c> or <c>metrics</c>: a component's settings under a label.</summary>
internal sealed record Labelled(string Label, MapSetting Settings);

/// <summary>A list of components whose items are addressed by label, as in <c>algorithms.LABEL.KEY</c>.</summary>
internal static class NamedList
{
    public static IReadOnlyList<Labelled> Read(Setting list, string key)
    {
        var items =
            list is ListSetting many ? many.Items
            : list.IsEmpty ? []
            : [list];
        var labelled = new List<Labelled>();
        var seen = new HashSet<string>();
        foreach (var map in items.Select(item => item.AsComponent(key)))
        {
            var label = map["label"] switch
            {
                null => map.Type ?? throw map.Place.Error(key, "this entry has no type. Write NAME, or { type: NAME, ... }."),
                ScalarSetting { Text: { } text } when !string.IsNullOrWhiteSpace(text) => text,
                var other => throw other.Place.Error($"{key}.label", "a label must be some text. Quote it if it has brackets."),
            };
            labelled.Add(
                seen.Add(Names.Normalise(label))
                    ? new(label, map)
                    : throw map.Place.Error(
                        key,
                        $"two entries are labelled '{label}'. "
                            + $"Give one of them its own, as in {{ type: {map.Type}, label: second }}."
                    )
            );
        }

        return labelled.Count > 0
            ? labelled
            : throw list.Place.Error(key, "the list is empty. Name at least one; `stap list` shows them.");
    }

    /// <summary>Sets a dotted key anywhere in a file. Returns the key's usual spelling too.</summary>
    public static (MapSetting Root, string Key) Set(MapSetting root, string key, Setting value)
    {
        var path = key.Split('.');
        var head = Names.Normalise(path[0]);
        if (head is not ("algorithms" or "metrics") || path.Length == 1)
        {
            return ((MapSetting)Overlay.Set(root, path, value, key), Names.Normalise(key));
        }

        // A label may hold dots, so the longest one that fits is meant.
        var rest = Names.Normalise(key[(path[0].Length + 1)..]);
        var items = Read(root[head] ?? new ListSetting(value.Place, []), head);
        var chosen = items
            .Where(item => $"{rest}.".StartsWith($"{Names.Normalise(item.Label)}.", StringComparison.Ordinal))
            .MaxBy(item => item.Label.Length)
            ?? throw value.Place.Error(
                key,
                $"nothing in {head} is labelled '{path[1]}'. {Names.Advice(path[1], items.Select(item => item.Label))}"
            );
        var inner = rest[Names.Normalise(chosen.Label).Length..].Split('.', StringSplitOptions.RemoveEmptyEntries);
        var changed = Overlay.Set(chosen.Settings, inner, value, key).AsComponent(key);
        changed = changed["label"] is null ? changed.With("label", new ScalarSetting(value.Place, chosen.Label)) : changed;
        var list = new ListSetting(root[head]!.Place, [.. items.Select(item => item == chosen ? changed : item.Settings)]);
        return (root.With(head, list), string.Join('.', [head, chosen.Label, .. inner]));
    }
}
