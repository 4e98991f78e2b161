using Stap.Reports.Pages;

namespace Stap.Reports;

/// <summary>A line for each algorithm and point, with a column for each metric. With a baseline, each point is ranked.</summary>
internal static class ComparisonTable
{
    public const string DomainHeader = "domain";

    public static TableBlock Of(ExperimentResults results, Func<ResultRow, bool> isShown)
    {
        var scales = results.Manifest.Metrics;
        var shown = results.Rows.Where(isShown).ToList();
        var metrics = shown.Select(row => row.Metric).Distinct().ToList();
        var differences = results.Differences.ToDictionary(row => (row.Algorithm, ResultText.PointOf(row), row.Metric));
        var lines = shown.GroupBy(row => (row.Algorithm, ResultText.PointOf(row))).Select(line => line.ToList());
        if (differences.Count > 0)
        {
            var ranked = Ranking.MetricOf(results);
            double Loss(List<ResultRow> line) =>
                (scales[ranked].LowerIsBetter ? 1 : -1) * Difference(line[0] with { Metric = ranked }).Value;
            lines = lines
                .GroupBy(line => ResultText.PointOf(line[0]))
                .SelectMany(point => point.OrderBy(line => double.IsNaN(Loss(line))).ThenBy(Loss));
        }

        var keys = results.Rows[0].Point.Keys.ToList();
        var shortKeys = keys.Select(ResultText.ShortKey).ToList();
        string[] labels = ["algorithm", .. shortKeys.Distinct().Count() == keys.Count ? shortKeys : keys, DomainHeader];
        return new([.. labels, .. metrics.SelectMany(HeadersOf)], [.. lines.Select(Cells)])
        {
            Name = "results",
            Caption = $"{ResultText.Title(results)}. {string.Join(' ', ResultText.Legend(results))}",
            KeyColumns = labels.Length,
        };

        ResultRow Difference(ResultRow row) =>
            differences.GetValueOrDefault((row.Algorithm, ResultText.PointOf(row), row.Metric), row);

        bool IsCompared(string metric) => differences.Count > 0 && !scales[metric].IsTime();

        IEnumerable<string> HeadersOf(string metric) =>
            [ResultText.Column(metric, scales[metric]), .. IsCompared(metric) ? [$"Δ {metric}"] : Array.Empty<string>()];

        IReadOnlyList<Cell> Cells(List<ResultRow> line) =>
            [
                line[0].Algorithm,
                .. line[0].Point.Values.Select(value => (Cell)ResultText.Value(value)),
                line.Select(row => row.Domain).MaxBy(domain => domain.Length)!,
                .. line.SelectMany(row =>
                    IsCompared(row.Metric)
                        ? [ValueCell(row, scales[row.Metric]), DifferenceCell(Difference(row), scales[row.Metric])]
                        : new[] { ValueCell(row, scales[row.Metric]) }
                ),
            ];
    }

    public static Cell ValueCell(ResultRow row, MetricScale scale) =>
        new(
            ResultText.WithInterval(row, scale),
            row.Status == Faults.Ok ? row.Value : double.NaN,
            row.Failed ? Tone.Bad : Tone.Neutral
        );

    public static Cell DifferenceCell(ResultRow row, MetricScale scale) =>
        row.Status != Faults.Ok
            ? ""
            : new Cell(
                ResultText.WithInterval(row, scale, signed: true),
                row.Value,
                !(row.Low > 0 || row.High < 0) ? Tone.Neutral
                    : row.Value < 0 == scale.LowerIsBetter ? Tone.Good
                    : Tone.Bad
            );
}
