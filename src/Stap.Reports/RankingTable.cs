using Stap.Reports.Pages;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>A ranking in words and as a table, for the terminal and the page alike.</summary>
internal sealed class RankingTable(Ranking ranking)
{
    private const int MostListed = 4;

    private readonly MetricScale scale = ranking.Scale;

    private bool HasTimes => !scale.IsTime() && ranking.Standings.Any(standing => !double.IsNaN(standing.TimeMs));

    public TableBlock Table()
    {
        List<Column> columns =
        [
            new("#", standing => Cell.Number(standing.Rank, "F0")),
            new("algorithm", standing => standing.Algorithm),
            new(ComparisonTable.DomainHeader, standing => standing.Domain),
            .. ranking.IsOfOnePoint ? PointColumns() : CaseColumns(),
        ];
        if (HasTimes)
        {
            columns.Add(new(ranking.IsOfOnePoint ? "time (ms)" : "ms", standing => TimeCell(standing.TimeMs)));
        }

        return new(
            [.. columns.Select(column => column.Header)],
            [.. ranking.Standings.Select(standing => columns.ConvertAll(column => column.Cell(standing)))]
        )
        {
            Name = "ranking",
            Caption = string.Join(' ', Explanation()),
            KeyColumns = 3,
        };
    }

    public OutputFile File() =>
        new("ranking.csv", stream =>
            Csv.Write(
                stream,
                ranking
                    .Standings.Select(standing =>
                        (string[])
                            [
                                Csv.Number(standing.Rank),
                                Csv.Text(standing.Algorithm),
                                standing.Domain,
                                Csv.Number(ranking.Score(standing.Median)),
                                Csv.Number(ranking.Score(standing.Worst)),
                                Csv.Text(WorstCase(standing)),
                                Csv.Number(standing.Served),
                                Csv.Number(standing.Cases.Count),
                                Csv.Number(standing.TimeMs),
                            ]
                    )
                    .Prepend(["rank", "algorithm", "domain", "median", "worst", "worst_case", "cases", "of_cases", "time_ms"])
            )
        );

    private static Cell TimeCell(double milliseconds) =>
        Cell.Number(milliseconds, milliseconds is >= 0.001 and < 0.1 ? "F3" : ResultText.Format(milliseconds, "ms"));

    private IEnumerable<string> Explanation()
    {
        var (results, metric) = (ranking.Results, ResultText.Column(ranking.Metric, scale));
        var score =
            ranking.IsLoss && !ranking.IsOfOnePoint ? $"the loss from {results.Presentation.Baseline} in {metric}" : metric;
        var order = $"Ranked {(ranking.IsWithinDomains ? "within each domain " : "")}by {score}, best first";
        var summary = ranking.Settings.By == RankingOrder.Worst ? "worst" : "median";
        var cases = ranking.Standings.Max(standing => standing.Cases.Count);
        yield return ranking.IsOfOneCase
            ? $"{order}."
            : $"{order}: the {summary} over {cases} cases ({ResultText.Keys(ranking.VaryingKeys)}).";
        if (Restriction() is [_, ..] restriction)
        {
            yield return $"It is for {restriction} only.";
        }

        if (results.Rows[0].Point.Keys.Except(ranking.CaseKeys).ToList() is [_, ..] averaged)
        {
            yield return $"A case is the mean over {ResultText.Keys(averaged)}.";
        }

        if (!ranking.IsOfOneCase && ranking.Standings.Any(standing => standing.Served < standing.Cases.Count))
        {
            yield return "A skipped or failed case counts as worse than any value.";
        }

        if (HasTimes && !ranking.IsOfOnePoint)
        {
            yield return "The last column is the median time per design.";
        }
    }

    /// <summary>The values that the ranking's <c>where</c> leaves of each swept key that it names.</summary>
    private string Restriction()
    {
        var named = ((ranking.Settings.Where as MapSetting)?.Entries ?? []).Select(entry => Names.Normalise(entry.Key));
        var ranked = ranking.Standings.SelectMany(standing => standing.Cases.SelectMany(rows => rows)).ToList();
        return string.Join(
            ", and ",
            from key in ranking.Results.Rows[0].Point.Keys.IntersectBy(named, Names.Normalise)
            let values = ranked.Select(row => ResultText.Value(row.Point[key])).Distinct().ToList()
            let list = values.Count <= MostListed ? string.Join(" or ", values) : $"{values[0]} to {values[^1]}"
            select $"{ResultText.ShortKey(key)} {list}"
        );
    }

    private IEnumerable<Column> PointColumns()
    {
        var values = ranking
            .Results.Rows.Where(row => row.Metric == ranking.Metric)
            .ToLookup(row => (row.Algorithm, ResultText.PointOf(row)));
        yield return new(ranking.Metric, standing =>
            ComparisonTable.ValueCell(values[(standing.Algorithm, ResultText.PointOf(standing.Cases[0][0]))].First(), scale)
        );
        if (ranking.IsLoss)
        {
            yield return new("Δ", standing => ComparisonTable.DifferenceCell(standing.Cases[0][0], scale));
        }
    }

    private IEnumerable<Column> CaseColumns()
    {
        yield return new(ranking.IsOfOneCase ? "mean" : "median", standing => ScoreCell(standing.Median, standing));
        if (ranking.IsOfOneCase)
        {
            yield break;
        }

        yield return new("worst", standing => ScoreCell(standing.Worst, standing));
        yield return new("worst case", standing =>
            standing.Served < standing.Cases.Count ? $"no value in {standing.Cases.Count - standing.Served}" : WorstCase(standing)
        );
    }

    private Cell ScoreCell(double cost, Standing standing)
    {
        if (double.IsFinite(cost))
        {
            return new(ResultText.Number(ranking.Score(cost), scale), ranking.Score(cost));
        }

        var stopped = standing.WorstCase.First(row => row.Status != Faults.Ok);
        return new(ResultText.Stoppage(stopped), ranking.Score(1) * cost, stopped.Failed ? Tone.Bad : Tone.Neutral);
    }

    /// <summary>Empty where all cases are alike, as the baseline's are.</summary>
    private string WorstCase(Standing standing) =>
        standing.Costs.All(cost => cost == standing.Worst) ? "" : ResultText.Describe(standing.WorstCase[0], ranking.VaryingKeys);

    private sealed record Column(string Header, Func<Standing, Cell> Cell);
}
