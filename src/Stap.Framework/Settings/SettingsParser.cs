using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Stap.Settings;

/// <summary>Reads YAML or JSON into settings, and refuses what is ambiguous.</summary>
internal sealed class SettingsParser
{
    private const string MergeKey = "<<";

    private readonly Dictionary<AnchorName, (Setting Value, int Size)> anchors = [];
    private readonly Parser parser;
    private readonly string text;
    private readonly string source;
    private readonly bool hasLines;
    private int size;

    private SettingsParser(string text, string source, bool hasLines)
    {
        parser = new(new StringReader(text));
        this.text = text;
        this.source = source;
        this.hasLines = hasLines;
    }

    // Text pasted from a web page has no-break spaces, which look like spaces but are not YAML's.
    public static Setting ParseFile(string text, string path) =>
        new SettingsParser(text.Replace('\u00A0', ' '), path, hasLines: true).Document();

    /// <summary>Parses a value from the command line or from code.</summary>
    public static Setting ParseValue(string text, string source) => new SettingsParser(text, source, hasLines: false).Document();

    private static bool IsDigits(Setting setting) =>
        setting is ScalarSetting { Text: [_, ..] text } && text.TrimStart('-', '+').All(char.IsAsciiDigit);

    private static bool IsStrayNumber(Entry entry) => entry.Value.IsEmpty && ScalarSetting.NumberIn(entry.Key) is not null;

    /// <summary>YAML's <c>&lt;&lt;: *base</c>. A map's own keys win, and then those of the earlier of several maps.</summary>
    private static List<Entry> WithMerged(List<Entry> entries, string path)
    {
        var taken = entries.Select(entry => entry.Name).ToHashSet();
        return
        [
            .. entries.SelectMany(entry =>
                entry.Name != MergeKey
                    ? [entry]
                    : (entry.Value is ListSetting list ? list.Items : [entry.Value])
                        .SelectMany(merged =>
                            (merged as MapSetting)?.Entries
                            ?? throw entry.Place.Error(
                                Names.Join(path, MergeKey),
                                $"only keys and values can be merged, not {merged}. Write <<: *NAME for an earlier &NAME {{ ... }}."
                            )
                        )
                        .Where(merged => taken.Add(merged.Name))
            ),
        ];
    }

    private Place At(Mark mark) => new(source, hasLines ? (int)mark.Line : 0);

    private Setting Document()
    {
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                return new ScalarSetting(At(new Mark(0, 1, 1)), null);
            }

            var root = Node("", 0);
            parser.Consume<DocumentEnd>();
            while (parser.TryConsume<DocumentStart>(out var next))
            {
                _ = Node("", 0).IsEmpty
                    ? parser.Consume<DocumentEnd>()
                    : throw At(next.Start).Error("", "a second document starts here. Keep one to a file.");
            }

            return root;
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException or ArgumentException)
        {
            var mark = (fault as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty;

            // For a tab, the parser points to the start of the mapping that holds it.
            var tabbed = Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
            mark = tabbed >= 0 && fault.Message.Contains(" tab ", StringComparison.Ordinal) ? new(0, tabbed + 1, 1) : mark;
            throw At(mark)
                .Error(
                    "",
                    $"not valid YAML or JSON ({fault.Message.TrimEnd('.')}). "
                        + "Check the indentation (spaces, not tabs), brackets and quotes."
                );
        }
    }

    private Setting Node(string path, int depth)
    {
        var place = At(parser.Current!.Start);
        if (depth > Limits.Nesting || ++size > Limits.SettingsInAFile)
        {
            throw place.Error(
                "",
                $"past the limit of {Limits.Nesting} levels of nesting or {Limits.SettingsInAFile} values. Simplify the file."
            );
        }

        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            var (value, count) = anchors.TryGetValue(alias.Value, out var found)
                ? found
                : throw place.Error(path, $"*{alias.Value} refers to no anchor above it. Quote it if it is text.");
            size += count;
            return value;
        }

        var (start, before) = (parser.Consume<NodeEvent>(), size);
        Setting node = start switch
        {
            Scalar scalar => Text(scalar, place, path),
            SequenceStart => List(place, path, depth),
            _ => Map(place, path, depth),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = (node, size - before);
        }

        return node;
    }

    private static ScalarSetting Text(Scalar scalar, Place place, string path) =>
        scalar.Value.Contains('\uFFFD', StringComparison.Ordinal)
            ? throw place.Error(
                path,
                $"'{scalar.Value}' is in a legacy code page, so its letters cannot be known. Save the file as UTF-8."
            )
            : new(
                place,
                scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } ? null : scalar.Value
            );

    private ListSetting List(Place place, string path, int depth)
    {
        var items = new List<Setting>();
        string? joined = null;
        var spaced = false;
        for (long previousEnd = 0; !parser.TryConsume<SequenceEnd>(out _);)
        {
            var (start, end) = (parser.Current!.Start.Index, parser.Current.End.Index);
            items.Add(Node(path, depth + 1));
            if (items is [.., ScalarSetting before, ScalarSetting last])
            {
                spaced |= start > previousEnd + 1;
                joined ??= start == previousEnd + 1 && IsDigits(before) && IsDigits(last) ? $"{before.Text},{last.Text}" : null;
            }

            previousEnd = end;
        }

        // [1,5,100] is three numbers, but [0,25, 0,5] is most likely two.
        return spaced && joined is not null
            ? throw place.Error(
                path,
                $"'{joined}' may be two numbers or a decimal comma. {CommaAdvice.Decimals} "
                    + "Put a space after each comma of a list."
            )
            : new(place, items);
    }

    private MapSetting Map(Place place, string path, int depth)
    {
        var entries = new List<Entry>();
        var seen = new Dictionary<string, Entry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var keyNode = Node(path, depth + 1);
            var key = (keyNode as ScalarSetting)?.Text
                ?? throw keyNode.Place.Error(path, "a key must be a name. Check the colons and brackets.");
            var entry = new Entry(key, keyNode.Place, Node(Names.Join(path, key), depth + 1));
            if (IsStrayNumber(entry) && entries is [.., { Value: ScalarSetting { Number: not null } } previous])
            {
                throw entry.Place.Error(Names.Join(path, previous.Name), CommaAdvice.For(CommaText(previous.Value, entry))!);
            }

            entries.Add(
                seen.TryAdd(entry.Name, entry)
                    ? entry
                    : throw entry.Place.Error(
                        Names.Join(path, entry.Name),
                        $"this key is repeated; it first appears at {seen[entry.Name].Place}. Keep one of them."
                    )
            );
        }

        return new(place, seen.ContainsKey(MergeKey) ? WithMerged(entries, path) : entries);
    }

    /// <summary>In braces, the commas of <c>{ key: 10,20,30 }</c> make keys of all numbers but the first.</summary>
    private string CommaText(Setting first, Entry second)
    {
        var numbers = $"{((ScalarSetting)first).Text},{second.Key}";
        while (parser.TryConsume<Scalar>(out var next) && ScalarSetting.NumberIn(next.Value) is not null)
        {
            numbers += $",{next.Value}";
            parser.MoveNext();
        }

        return numbers;
    }
}
