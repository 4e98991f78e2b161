using Stap.Reports.Pages;
using Stap.Hosting;

namespace Stap.Reports;

/// <summary>
/// A line for each algorithm and point, with a column for each metric. With a baseline, it is ranked by the first metric.
/// </summary>
internal sealed record ComparisonTable(
    IReadOnlyList<string> Headers,
    IReadOnlyList<IReadOnlyList<Cell>> Rows,
    int FirstValueColumn
)
{
    public static ComparisonTable Of(ExperimentResults results, Func<ResultRow, bool> isShown)
    {
        var scales = results.Manifest.Metrics;
        var metrics = results.Rows.Select(row => row.Metric).Distinct().ToList();
        var differences = results.Differences.ToDictionary(row => (row.Algorithm, ResultText.PointOf(row), row.Metric));
        var lines = results
            .Rows.Where(isShown)
            .GroupBy(row => (row.Algorithm, ResultText.PointOf(row)))
            .Select(line => line.ToList());
        if (differences.Count > 0)
        {
            var sign = scales[metrics[0]].LowerIsBetter ? 1 : -1;
            lines = lines
                .GroupBy(line => ResultText.PointOf(line[0]))
                .SelectMany(point =>
                    point
                        .OrderBy(line => double.IsNaN(Difference(line[0]).Value))
                        .ThenBy(line => sign * Difference(line[0]).Value)
                );
        }

        var keys = results.Rows[0].Point.Keys.ToList();
        var shortKeys = keys.Select(ResultText.ShortKey).ToList();
        string[] labels = ["algorithm", .. shortKeys.Distinct().Count() == keys.Count ? shortKeys : keys, "domain"];
        return new([.. labels, .. metrics.SelectMany(HeadersOf)], [.. lines.Select(Cells)], labels.Length);

        ResultRow Difference(ResultRow row) =>
            differences.GetValueOrDefault((row.Algorithm, ResultText.PointOf(row), row.Metric), row);

        bool IsCompared(string metric) => differences.Count > 0 && !scales[metric].IsTime();

        IEnumerable<string> HeadersOf(string metric) =>
            [
                scales[metric].Unit is { Length: > 0 } unit ? $"{metric} ({unit})" : metric,
                .. IsCompared(metric) ? [$"Δ {metric}"] : Array.Empty<string>(),
            ];

        IReadOnlyList<Cell> Cells(List<ResultRow> line) =>
            [
                line[0].Algorithm,
                .. line[0].Point.Values.Select(value => (Cell)ResultText.Value(value)),
                line.Select(row => row.Domain).MaxBy(domain => domain.Length)!,
                .. line.SelectMany(row =>
                    IsCompared(row.Metric) ? [ValueCell(row), DifferenceCell(Difference(row))] : new[] { ValueCell(row) }
                ),
            ];

        Cell ValueCell(ResultRow row) =>
            new(
                ResultText.WithInterval(row, scales[row.Metric]),
                row.Status == Faults.Ok ? row.Value : null,
                row.Failed ? Tone.Bad : Tone.Neutral
            );

        Cell DifferenceCell(ResultRow row) =>
            row.Status != Faults.Ok
                ? ""
                : new Cell(
                    ResultText.WithInterval(row, scales[row.Metric], signed: true),
                    row.Value,
                    !(row.Low > 0 || row.High < 0) ? Tone.Neutral
                        : row.Value < 0 == scales[row.Metric].LowerIsBetter ? Tone.Good
                        : Tone.Bad
                );
    }
}
