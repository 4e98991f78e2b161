namespace Stap.Runs;

/// <summary>Picks result rows by their columns. A column takes a value, a list, or <c>{ from, to }</c>.</summary>
internal static class RowSelection
{
    public static string? Column(ResultRow row, string name) =>
        Names.Normalise(name) switch
        {
            "algorithm" => row.Algorithm,
            "metric" => row.Metric,
            var key => row.Point.FirstOrDefault(pair => Names.Normalise(pair.Key) == key).Value,
        };

    public static bool Matches(Setting? selection, ResultRow row) =>
        selection is not MapSetting map
        || map.Entries.All(entry => Column(row, entry.Key) is { } text && Fits(entry.Value, text));

    /// <summary>Refuses a ranking, a figure or a claim that names a column or rows that the results will not have.</summary>
    public static void Check(Presentation presentation, Layout layout, MapSetting root)
    {
        string[] columns = ["algorithm", "metric", .. layout.Keys];
        var rows = layout.Rows.Select(layout.Blank).ToList();
        foreach (var figure in presentation.Figures)
        {
            CheckRows(figure.Where, "figures.where");
            foreach (var name in figure.Panels.Append(figure.X).OfType<string>())
            {
                CheckName(name, root["figures"]!.Place, "figures", columns);
            }

            foreach (var name in figure.Marks)
            {
                CheckName(name, root["figures"]!.Place, "figures.marks", rows.Select(row => row.Metric));
            }

            foreach (var name in figure.Legend ?? [])
            {
                CheckName(name, root["figures"]!.Place, "figures.legend", rows.Select(row => row.Algorithm));
            }
        }

        if (presentation.Ranking is { } ranking)
        {
            CheckRows(ranking.Where, "ranking.where");
            var cases = layout.Keys.ExceptBy(ranking.MeanOver.Select(Names.Normalise), Names.Normalise).ToList();
            CheckRanking("metric", [ranking.Metric], rows.Select(row => row.Metric));
            CheckRanking("mean-over", ranking.MeanOver, layout.Keys);
            CheckRanking("across", [ranking.Across], cases);
            CheckRanking("panels", ranking.Panels, cases);
        }

        foreach (var claim in presentation.Claims)
        {
            CheckRows(claim.Of, "claims.of");
            CheckRows(claim.Minus, "claims.minus");
        }

        void CheckRanking(string key, IEnumerable<string?> names, IEnumerable<string> choices)
        {
            foreach (var name in names.OfType<string>())
            {
                CheckName(name, ((MapSetting)root["ranking"]!)[key]!.Place, $"ranking.{key}", choices);
            }
        }

        void CheckRows(Setting? selection, string key)
        {
            var entries = selection is null
                ? []
                : (selection as MapSetting)?.Entries
                    ?? throw selection.Place.Error(
                        key,
                        "this takes columns and values, as in { algorithm: NAME, metric: sinr }."
                    );
            foreach (var entry in entries)
            {
                CheckName(entry.Key, entry.Place, key, columns);
                var values = rows.Select(row => Column(row, entry.Key)!).Distinct().ToList();
                if (
                    ((entry.Value as ListSetting)?.Items ?? [entry.Value]).FirstOrDefault(wanted =>
                        !values.Exists(text => Fits(wanted, text))
                    ) is
                    { } absent
                )
                {
                    throw absent.Place.Error(
                        $"{key}.{entry.Key}",
                        $"no row has {absent}. {Names.Advice(absent.ToString()!, values.Take(30))}"
                    );
                }
            }
        }

        static void CheckName(string name, Place place, string key, IEnumerable<string> choices)
        {
            if (!choices.Any(choice => Names.Normalise(choice) == Names.Normalise(name)))
            {
                throw place.Error(key, $"the results have no '{name}'. {Names.Advice(name, choices)}");
            }
        }
    }

    private static bool Fits(Setting wanted, string text) =>
        (wanted, new ScalarSetting(default, text).Number) switch
        {
            (ListSetting list, _) => list.Items.Any(item => Fits(item, text)),
            (MapSetting range, { } number) => !(number < (range["from"] as ScalarSetting)?.Number - 1e-9)
                && !(number > (range["to"] as ScalarSetting)?.Number + 1e-9),
            (ScalarSetting { Number: { } value }, { } number) => Math.Abs(value - number) <= 1e-9,
            _ => Names.Normalise(wanted.ToString()!) == Names.Normalise(text),
        };
}
