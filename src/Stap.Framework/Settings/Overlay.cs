namespace Stap.Settings;

/// <summary>Lays one setting over another: defaults, an algorithm's own scenario, sweeps and --set all work this way.</summary>
internal static class Overlay
{
    /// <summary>Maps merge key by key, unless they name different components. Anything else is replaced.</summary>
    public static Setting Merge(Setting? under, Setting over)
    {
        if (over is not MapSetting top || under is null or ListSetting or ScalarSetting { Number: not null } || under.IsEmpty)
        {
            return over;
        }

        var bottom = under.AsComponent("");
        return top.Type is not null && bottom.Type is not null && top.Type != bottom.Type
            ? top
            : top.Entries.Aggregate(new MapSetting(top.Place, bottom.Entries), (map, entry) =>
                map.With(entry with { Value = Merge(map[entry.Name], entry.Value) })
            );
    }

    /// <summary>Merges a value in at a path of keys. A list's items are addressed by number, from 1.</summary>
    public static Setting Set(Setting? under, ReadOnlySpan<string> path, Setting value, string fullKey)
    {
        if (path.IsEmpty)
        {
            return Merge(under, value);
        }

        if (under is ListSetting list)
        {
            var index =
                int.TryParse(path[0], out var number) && number >= 1 && number <= list.Items.Count
                    ? number - 1
                    : throw value.Place.Error(
                        fullKey,
                        $"'{path[0]}' is not an item of this list of {list.Items.Count}. Address items by number, from 1."
                    );
            Setting[] items = [.. list.Items];
            items[index] = Set(items[index], path[1..], value, fullKey);
            return new ListSetting(list.Place, items);
        }

        var map = under is null ? new MapSetting(value.Place, []) : under.AsComponent(fullKey);
        var name = Names.Normalise(path[0]);
        if (name == "type" && map.Type is { } type && type != Names.Normalise(value.ToString() ?? ""))
        {
            map = new(map.Place, [.. map.Entries.Select(entry => entry with { IsInherited = true })]);
        }

        return map.With(new Entry(path[0], value.Place, Set(map[name], path[1..], value, fullKey)));
    }

    /// <summary>Splits <c>KEY=VALUE</c> from the command line.</summary>
    public static (string Key, Setting Value) ParseAssignment(string assignment)
    {
        var source = $"--set {assignment}";
        return assignment.Split('=', 2) is [var key, var text] && key.Trim().Length > 0
            ? (key.Trim(), SettingsParser.ParseValue(text, source))
            : throw new InputException($"{source}: write it as KEY=VALUE, for example --set scenario.training=10.");
    }
}
