using Stap.Reports.Figures;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>Turns result rows of one unit into a chart, naming and styling each series by what sets it apart.</summary>
internal sealed class ChartBuilder(ExperimentResults results)
{
    // A clutter notch or a blind speed would otherwise squeeze everything else into a sliver.
    private const double WidestRangeDb = 80;

    private static readonly LinePattern[] Patterns =
    [
        LinePattern.Solid,
        LinePattern.Dashed,
        LinePattern.Dotted,
        LinePattern.DashDot,
    ];
    private static readonly string[] Domains = ["physical", "reduced-virtual", "virtual", "smoothed-virtual"];

    private readonly Dictionary<string, string> types = results.Manifest.TypesByLabel("algorithms");

    public LineChart Curves(
        string stem,
        string title,
        FigureSettings figure,
        string x,
        List<ResultRow> rows,
        IEnumerable<ResultRow> marks
    )
    {
        var scale = results.Manifest.Metrics[rows[0].Metric];
        var name = Namer(rows, x, scale);
        var series = rows.Where(row => ResultText.NumberIn(row.Point[x]) is not null).GroupBy(name).ToList();
        var metrics = rows.Select(row => row.Metric).Distinct().ToList();
        LinePattern PatternOf(ResultRow row) =>
            Patterns[
                Math.Max(0, metrics.Count > 1 ? metrics.IndexOf(row.Metric) : Array.IndexOf(Domains, row.Domain))
                    % Patterns.Length
            ];
        var style = Styler(
            [.. series.Select(curve => curve.First())],
            PatternOf,
            Namer([.. rows.Where(row => row.Metric == metrics[0])], x, null)
        );
        List<Curve> curves =
        [
            .. series.Select(curve => new Curve(
                curve.Key,
                [
                    .. curve
                        .DistinctBy(row => row.Point[x])
                        .Select(row => new CurvePoint(ResultText.NumberIn(row.Point[x])!.Value, row.Value, row.Low, row.High)),
                ]
            )
            {
                Group = curve.First().Algorithm,
                StyleKey = style(curve.First()),
                Line = PatternOf(curve.First()),
            }),
        ];
        var chart = new LineChart(stem, title, HorizontalAxis(figure, x, curves), VerticalAxis(figure, scale, rows), curves)
        {
            Marks = [.. marks.DistinctBy(row => row.Metric).Select(row => new VerticalMark(row.Metric, row.Value))],
        };
        return chart.InOrder(figure.Legend ?? []);
    }

    public IntervalChart Intervals(string stem, string title, FigureSettings figure, List<ResultRow> rows)
    {
        var scale = results.Manifest.Metrics[rows[0].Metric];
        var name = Namer(rows, null, scale);
        var isLogarithmic = figure.LogY || (scale.IsTime() && rows.TrueForAll(row => row.Low > 0));
        var times = results
            .Rows.Where(row => row.Status == Faults.Ok && !scale.IsTime() && results.Manifest.Metrics[row.Metric].IsTime())
            .DistinctBy(row => (row.Algorithm, ResultText.PointOf(row)))
            .ToDictionary(
                row => (row.Algorithm, ResultText.PointOf(row)),
                row => $"{ResultText.Number(row.Value, results.Manifest.Metrics[row.Metric])} ms"
            );
        return new(
            stem,
            title,
            new(figure.XLabel ?? ValueTitle(scale, rows), Logarithmic: isLogarithmic),
            [
                .. rows.DistinctBy(name)
                    .Select(row => new IntervalRow(name(row), row.Value, row.Low, row.High)
                    {
                        StyleKey = TypeOf(row),
                        Note = times.GetValueOrDefault((row.Algorithm, ResultText.PointOf(row)), ""),
                    }),
            ]
        )
        {
            SmallestFirst = scale.LowerIsBetter,
            NoteHeading = times.Count > 0 ? "per design" : "",
        };
    }

    private static string ValueTitle(MetricScale scale, List<ResultRow> rows) =>
        ResultText.AxisTitle(scale)
        + (scale.IsPerDomain && rows.TrueForAll(row => row.Domain == rows[0].Domain) ? $", {rows[0].Domain} domain" : "");

    private static ChartAxis HorizontalAxis(FigureSettings figure, string key, List<Curve> curves)
    {
        double[] xs = [.. curves.SelectMany(curve => curve.Points, (_, point) => point.X).Distinct().Order()];
        var isGeometric = xs is [> 0, _, _, ..] && xs[^1] >= 30 * xs[0] && xs[xs.Length / 2] < xs[^1] / 3;
        return new(figure.XLabel ?? ResultText.AxisTitle(key), Logarithmic: figure.LogX ?? isGeometric);
    }

    private static ChartAxis VerticalAxis(FigureSettings figure, MetricScale scale, List<ResultRow> rows)
    {
        var (low, high) = (rows.Min(row => row.Value), rows.Max(row => row.Value));
        var tooWide =
            scale.Unit == "dB"
            && (scale.IsPerDomain || scale.Averaging == Averaging.InverseDecibels)
            && high - low > WidestRangeDb;
        return new(
            figure.YLabel ?? ValueTitle(scale, rows),
            figure.YMin ?? (tooWide && !scale.LowerIsBetter ? high - WidestRangeDb : null),
            figure.YMax ?? (tooWide && scale.LowerIsBetter ? low + WidestRangeDb : null),
            figure.LogY
        );
    }

    /// <summary>
    /// Names a row by the columns that vary among the rows, and by its domain where domains must not be confused.
    /// </summary>
    private static Func<ResultRow, string> Namer(List<ResultRow> rows, string? x, MetricScale? scale)
    {
        var varying = rows[0]
            .Point.Keys.Where(key => key != x)
            .Prepend("metric")
            .Prepend("algorithm")
            .Where(column => rows.Exists(row => RowSelection.Column(row, column) != RowSelection.Column(rows[0], column)))
            .DefaultIfEmpty("algorithm")
            .ToList();
        var marked = scale?.IsPerDomain == true && rows.Exists(row => row.Domain != rows[0].Domain);
        return row =>
            (ResultText.Describe(row, varying) is { Length: > 0 } name ? name : row.Algorithm)
            + (marked ? $" ({row.Domain})" : "");
    }

    private string TypeOf(ResultRow row) => types.GetValueOrDefault(row.Algorithm, row.Algorithm);

    /// <summary>An algorithm keeps its type's colour under any label, unless another curve would then look the same.</summary>
    private Func<ResultRow, string> Styler(
        List<ResultRow> curves,
        Func<ResultRow, LinePattern> pattern,
        Func<ResultRow, string> name
    )
    {
        var uses = curves.CountBy(row => (TypeOf(row), pattern(row))).ToDictionary();
        return row => uses[(TypeOf(row), pattern(row))] == 1 ? TypeOf(row) : name(row);
    }
}
