using Stap.Reports.Figures;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>Chooses an experiment's charts: those that its file asks for, or else one for each metric.</summary>
internal sealed class ResultFigures(ExperimentResults results)
{
    private const int MostPanels = 24;
    private const int MostIntervals = 30;

    // More are a tangle, and read better as a ranked list at each of the two points.
    private const int MostTwoPointCurves = 8;

    private readonly List<ResultRow> measured = Measured(results);
    private readonly IReadOnlyList<string> keys = [.. results.Rows[0].Point.Keys];
    private readonly ChartBuilder builder = new(results);

    public IEnumerable<Figure> All() =>
        [
            .. results
                .Differences.Where(row => row.Status == Faults.Ok && results.Manifest.Metrics[row.Metric].IsCompared())
                .GroupBy(row => row.Metric)
                .SelectMany(rows => Differences([.. rows])),
            .. results.Presentation.Figures.Count > 0
                ? Requested()
                : measured.GroupBy(row => row.Metric).SelectMany(rows => Panels(LayoutOf([.. rows]), [.. rows])),
        ];

    public IEnumerable<Figure> Requested() =>
        results.Presentation.Figures.SelectMany(figure =>
            Panels(figure, Measured(results, figure.Where))
        );

    /// <summary>The rows with a value. Where a metric ignores the algorithm, equal rows become one, the truth's.</summary>
    private static List<ResultRow> Measured(ExperimentResults results, Setting? selection = null)
    {
        var rows = results.Rows.Where(row => row.Status == Faults.Ok && RowSelection.Matches(selection, row)).ToList();
        var repeated = rows.Where(row => results.Manifest.Metrics[row.Metric].IgnoresAlgorithm)
            .GroupBy(row => row.Metric)
            .Where(own => own.GroupBy(ResultText.PointOf).All(point => point.DistinctBy(row => row.Value).Count() == 1))
            .Select(own => own.Key)
            .ToHashSet();
        return
        [
            .. rows.Select(row => repeated.Contains(row.Metric) ? row with { Algorithm = ResultText.Truth, Domain = "" } : row)
                .DistinctBy(row => (row.Algorithm, ResultText.PointOf(row), row.Metric)),
        ];
    }

    private static int Numbers(IEnumerable<ResultRow> rows, string key) =>
        rows.Select(row => ResultText.NumberIn(row.Point[key])).OfType<double>().Distinct().Count();

    private string? WidestKey(List<ResultRow> rows, params IReadOnlyList<string> panelKeys) =>
        keys.ExceptBy(panelKeys.Select(Names.Normalise), Names.Normalise)
            .Where(key => Numbers(rows, key) > 1)
            .Reverse()
            .MaxBy(key => Numbers(rows, key));

    /// <summary>One algorithm's other keys fit in one chart as curves. Several algorithms need a chart for each value.</summary>
    private FigureSettings LayoutOf(List<ResultRow> rows)
    {
        var algorithms = rows.DistinctBy(row => row.Algorithm).Count();
        var x = WidestKey(rows) is { } key && (Numbers(rows, key) > 2 || algorithms <= MostTwoPointCurves) ? key : null;
        var split = x is null ? rows.Count > MostIntervals || WidestKey(rows) is not null : algorithms > 1;
        var isRate = results.Manifest.Metrics[rows[0].Metric] is { Maximum: 1, LowerIsBetter: true };
        return new()
        {
            LogY = isRate && rows.Min(row => row.Value) is > 0 and var least && rows.Exists(row => row.Value > 30 * least),
            Panels = split ? [.. keys.Where(key => key != x && !key.StartsWith("algorithms.", StringComparison.Ordinal))] : [],
        };
    }

    private IEnumerable<Figure> Panels(FigureSettings figure, List<ResultRow> rows, string? fileName = null)
    {
        var x = figure.X is null
            ? WidestKey(rows, figure.Panels)
            : keys.FirstOrDefault(key => Names.Normalise(key) == Names.Normalise(figure.X));
        bool IsMark(ResultRow row) => figure.Marks.Any(mark => Names.Normalise(mark) == Names.Normalise(row.Metric));
        string PanelOf(ResultRow row) => ResultText.Describe(row, figure.Panels);

        var panels = rows.Where(row => !IsMark(row))
            .GroupBy(row => (Panel: PanelOf(row), Axis: ResultText.AxisTitle(results.Manifest.Metrics[row.Metric])))
            .ToList();
        return panels
            .Take(MostPanels)
            .Select(panel =>
            {
                var name = figure.Title ?? results.Manifest.Metrics[panel.First().Metric].Title;
                var title = $"{name}{(name.Contains(':') ? ',' : ':')} {panel.Key.Panel}".TrimEnd(' ', ':', ',');
                var stem = $"{fileName ?? figure.Title ?? panel.First().Metric} {panel.Key.Panel}".TrimEnd();
                Figure chart = x is null
                    ? builder.Intervals(stem, title, figure, [.. panel])
                    : builder.Curves(
                        stem,
                        title,
                        figure,
                        x,
                        [.. panel],
                        rows.Where(row => IsMark(row) && PanelOf(row) == panel.Key.Panel)
                    );
                string?[] notes =
                [
                    figure.Caption,
                    ResultText.MixesDomains(results, panel) ? "Values from different domains are not comparable." : null,
                    panels.Count > MostPanels ? $"Only the first {MostPanels} of {panels.Count} charts are drawn." : null,
                ];
                return chart with { Caption = string.Join(' ', notes.OfType<string>()) };
            });
    }

    private IEnumerable<Figure> Differences(List<ResultRow> rows)
    {
        var scale = results.Manifest.Metrics[rows[0].Metric];
        var axis = new ChartAxis($"Δ {ResultText.AxisTitle(scale)}");
        var figure = LayoutOf(rows) with { Title = $"{scale.Title}: paired difference from {results.Presentation.Baseline}" };
        return Panels(figure, rows, $"difference-{rows[0].Metric}")
            .Select(chart =>
                chart switch
                {
                    LineChart curves => curves with { Y = axis },
                    IntervalChart intervals => intervals with { X = axis, ZeroLine = true },
                    _ => chart,
                }
            );
    }
}
