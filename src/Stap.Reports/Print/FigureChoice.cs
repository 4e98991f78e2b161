using Stap.Reports.Figures;

namespace Stap.Reports.Print;

/// <summary>A figure with the name of its file, which is the one that it has beside the page.</summary>
internal sealed record NamedFigure(string Name, Figure Figure, bool ShowsScene);

/// <summary>Picks the figures that the options name, and gives them the options' labels and order.</summary>
internal sealed class FigureChoice
{
    private readonly PrintOptions options;
    private readonly HashSet<string> wanted;
    private readonly List<string> legend;
    private readonly HashSet<Figure> relabelled;

    /// <summary>Refuses an option that would change no figure, or would give one label to different quantities.</summary>
    public FigureChoice(PrintOptions options, IReadOnlyList<NamedFigure> all)
    {
        this.options = options;
        wanted = [.. options.Figures.Select(name => Path.GetFileNameWithoutExtension(name))];
        if (wanted.Except(all.Select(named => named.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"--figure {unknown}: there is no such figure. {Names.Advice(unknown, all.Select(named => named.Name))}"
            );
        }

        var chosen = all.Where(IsWanted).ToList();
        var curves = chosen.Select(named => named.Figure).OfType<LineChart>().SelectMany(chart => chart.Curves).ToList();
        bool IsKnown(string name) => curves.Exists(curve => curve.AnswersTo(name));
        legend =
        [
            .. options.Legend.SelectMany(names => IsKnown(names) ? [names] : names.Split(',', StringSplitOptions.TrimEntries)),
        ];
        if (legend.Find(name => !IsKnown(name)) is { } stranger)
        {
            throw new InputException(
                $"--legend {stranger}: no curve has this name. {Names.Advice(stranger, curves.Select(curve => curve.Group))}"
            );
        }

        // Unless figures are named, labels are meant for the charts of results, and not for the pictures of the scene.
        var targets = chosen.FindAll(named =>
            wanted.Count > 0 || named is { ShowsScene: false, Figure: LineChart or IntervalChart }
        );
        CheckLabel("--x-label", options.XLabel, targets, figure => LabelsOf(figure).X);
        CheckLabel("--y-label", options.YLabel, targets, figure => LabelsOf(figure).Y);
        relabelled = new(targets.Select(named => named.Figure), ReferenceEqualityComparer.Instance);
    }

    public IEnumerable<NamedFigure> From(IEnumerable<NamedFigure> figures) =>
        figures
            .Where(IsWanted)
            .Select(named =>
                named with
                {
                    Figure = Ordered(relabelled.Contains(named.Figure) ? Relabelled(named.Figure) : named.Figure),
                }
            );

    private static (string? X, string? Y) LabelsOf(Figure figure) =>
        figure switch
        {
            LineChart chart => (chart.X.Label, chart.Y.Label),
            HeatMap map => (map.X.Label, map.Y.Label),
            IntervalChart chart => (chart.X.Label, null),
            _ => (null, null),
        };

    private static void CheckLabel(string option, string? label, List<NamedFigure> targets, Func<Figure, string?> present)
    {
        var axes = targets.Where(named => present(named.Figure) is not null).DistinctBy(named => present(named.Figure)).ToList();
        if (label is not null && axes.Count != 1)
        {
            throw new InputException(
                axes.Count == 0
                    ? $"{option}: none of these figures has a label on that axis. Leave it out, or name another --figure."
                    : $"{option}: on that axis {axes[0].Name} has '{present(axes[0].Figure)}' and {axes[1].Name} has "
                        + $"'{present(axes[1].Figure)}'. Say which is meant, as with --figure {axes[0].Name}."
            );
        }
    }

    private bool IsWanted(NamedFigure named) =>
        wanted.Count > 0 ? wanted.Contains(named.Name) : !(options.ResultsOnly && named.ShowsScene);

    private Figure Ordered(Figure figure) => figure is LineChart chart ? chart.InOrder(legend) : figure;

    private Figure Relabelled(Figure figure) =>
        figure switch
        {
            LineChart chart => chart with
            {
                X = chart.X with { Label = options.XLabel ?? chart.X.Label },
                Y = chart.Y with { Label = options.YLabel ?? chart.Y.Label },
            },
            HeatMap map => map with
            {
                X = map.X with { Label = options.XLabel ?? map.X.Label },
                Y = map.Y with { Label = options.YLabel ?? map.Y.Label },
            },
            IntervalChart chart => chart with { X = chart.X with { Label = options.XLabel ?? chart.X.Label } },
            _ => figure,
        };
}
