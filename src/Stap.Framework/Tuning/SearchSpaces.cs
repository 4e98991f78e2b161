using System.Globalization;
using Stap.Experiments;
using Stap.Hosting;
using Stap.Settings;

namespace Stap.Tuning;

/// <summary>Finds the options to search for each algorithm: those that the file names, or else those that it declares.</summary>
/// <param name="search">The entries of <c>tuning.search</c>.</param>
/// <param name="file">The experiment.</param>
internal sealed class SearchSpaces(IReadOnlyList<Entry> search, TunableFile file)
{
    private const string SearchKey = "tuning.search";

    /// <summary>Refuses a key that no algorithm would take.</summary>
    public void RequireOwners()
    {
        foreach (var entry in search.Where(entry => !file.Algorithms.Any(algorithm => KeyWithin(algorithm, entry) is not null)))
        {
            var labels = file.Algorithms.Select(algorithm => $"algorithms.{algorithm.Label}.KEY");
            throw entry.Place.Error(
                $"{SearchKey}.{entry.Key}",
                "only an algorithm's options can be searched, as algorithms.LABEL.KEY, selection.KEY or detector.KEY. "
                    + $"To vary the scene, use sweep. {Names.Advice(entry.Key, labels)}"
            );
        }
    }

    public List<Dimension> Of(Algorithm algorithm)
    {
        var options = OptionsOf(algorithm).ToList();
        List<Dimension> named =
        [
            .. from entry in search
            let key = KeyWithin(algorithm, entry)
            where key is not null
            select Named(algorithm, entry, Described(key, entry.Place, options.Find(option => option.Key == key))),
        ];
        if (search.Any(entry => file.KeyWithin(algorithm.Label, entry.Key) is not null))
        {
            return named;
        }

        var free = options.FindAll(option =>
            option.Info.Search is not null
            && !file.Fixes(algorithm, option.Key)
            && !named.Exists(other => $"{option.Key}.".StartsWith($"{other.Key}.", StringComparison.Ordinal))
        );

        // The options of a part belong to that part, and not to the others that may take its place.
        return
        [
            .. named,
            .. free.Where(option => !free.Exists(part => option.Key.StartsWith($"{part.Key}.", StringComparison.Ordinal)))
                .Select(option => Declared(algorithm, Described(option.Key, algorithm.Item.Settings.Place, option))),
        ];
    }

    private static Dimension Described(string key, Place place, (string Key, OptionInfo? Info, object? Value) option) =>
        new(key, place)
        {
            Option = option.Info,
            Default = option.Value is int or long or float or double
                ? Convert.ToDouble(option.Value, CultureInfo.InvariantCulture)
                : null,
        };

    private static IEnumerable<(string Key, OptionInfo Info, object? Value)> OptionsIn(object? options, string path) =>
        options is null
            ? []
            : OptionInfo
                .Of(options.GetType())
                .SelectMany(option =>
                {
                    var key = Names.Join(path, option.Key);
                    var value = option.Property.GetValue(options);
                    var inner =
                        value is Part part ? part.Options
                        : OptionInfo.IsGroup(option.Type) ? value
                        : null;
                    return OptionsIn(inner, key).Prepend((key, option, value));
                });

    private static Dimension Declared(Algorithm algorithm, Dimension dimension)
    {
        if (dimension.Option!.Search is SearchValuesAttribute { Values: [_, ..] choices })
        {
            return dimension with
            {
                Choices = [.. choices.Select(text => SettingsParser.ParseValue(text, $"{dimension.Place}"))],
            };
        }

        var range = dimension.Option.Search as SearchRangeAttribute;
        return
            range is not null
            && range.From < range.To
            && double.IsFinite(range.To - range.From)
            && !(range.IsLog && range.From <= 0)
            ? dimension with
            {
                Span = new()
                {
                    From = range.From,
                    To = range.To,
                    Scale = range.IsLog ? RangeScale.Log : RangeScale.Linear,
                },
            }
            : throw dimension.Place.Error(
                $"algorithms.{algorithm.Label}.{dimension.Key}",
                "the search that its plugin declares is empty, or is a log range through zero. "
                    + $"Correct it there, or give {SearchKey}."
            );
    }

    private IEnumerable<(string Key, OptionInfo Info, object? Value)> OptionsOf(Algorithm algorithm) =>
        [
            .. OptionsIn(algorithm.Filter.Options, ""),
            .. OptionsIn(algorithm.Selection?.Options, AlgorithmBinder.SelectionKey),
            .. OptionsIn(
                algorithm.NamesDetector && file.UsesDetector ? algorithm.Detector.Options : null,
                AlgorithmBinder.DetectorKey
            ),
        ];

    /// <summary>
    /// The file's selection or detector is searched for each algorithm that has none of its own. A bound has no search.
    /// </summary>
    private string? KeyWithin(Algorithm algorithm, Entry entry)
    {
        var head = entry.Name.Split('.')[0];
        return head is not (AlgorithmBinder.SelectionKey or AlgorithmBinder.DetectorKey)
                ? file.KeyWithin(algorithm.Label, entry.Key)
            : algorithm.IsBound || algorithm.Item.Settings[head] is not null ? null
            : entry.Name;
    }

    private Dimension Named(Algorithm algorithm, Entry entry, Dimension dimension)
    {
        var name = $"{SearchKey}.{entry.Key}";
        if (
            dimension.Key.Split('.')[0] is "" or "label" or "scenario"
            || (dimension.Key == AlgorithmBinder.TrialsKey && dimension.Option is null)
        )
        {
            throw entry.Place.Error(name, "this is no option of the algorithm. Name one; `stap describe` lists them.");
        }

        if (file.Varies(algorithm, dimension.Key))
        {
            throw entry.Place.Error(name, "this key is swept or overridden too. Remove it there, or here.");
        }

        if (entry.Value is MapSetting map && map["points"] is null && (map["from"] ?? map["to"]) is not null)
        {
            dimension = dimension with { Span = file.Binder.Bind<NumberSpan>(map, name) };
        }
        else
        {
            dimension = dimension with { Choices = NumberRange.Items(entry.Value, name, file.Binder) };
        }

        if (dimension.Span?.From >= dimension.Span?.To || dimension.Count < 1)
        {
            throw entry.Place.Error(name, "this range is empty. Give a list of values, or a from that is less than its to.");
        }

        // A slip is refused now, and not taken for a setting that loses.
        dimension.Extremes.ToList().ForEach(value => file.Bind(algorithm, [(dimension.Key, value)]));
        return dimension;
    }
}
