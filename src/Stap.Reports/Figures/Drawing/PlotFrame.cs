using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Labelled axes around a plot area, drawn on a sheet, and the map from data to that area.</summary>
internal sealed class PlotFrame
{
    /// <summary>Room at the right for the half of the last tick label that overhangs the plot.</summary>
    public const double Overhang = 16;

    private const double TickLabelsHeight = 29;

    private readonly Scale? x;
    private readonly Scale? y;

    /// <summary>
    /// The y axis and its labels fit within the bounds. The x axis hangs below them, and moves the sheet's bottom down.
    /// A lone y axis, as of a colour bar, stands at the right.
    /// </summary>
    public PlotFrame(Sheet sheet, OxyRect bounds, Scale? x, Scale? y, bool grid = true)
    {
        (this.x, this.y) = (x, y);
        var onRight = x is null;
        var yLabel = new TextBlock(y?.Label ?? "", Sheet.AxisLabelSize, bounds.Height);
        var inset = y is null ? 0 : yLabel.Height + 5;
        var model = new PlotModel
        {
            Padding = onRight ? new OxyThickness(0, 0, inset, 0) : new OxyThickness(inset, 0, 0, 0),
            // OxyPlot sizes a NaN margin to fit the tick labels.
            PlotMargins = new OxyThickness(onRight || y is null ? 0 : double.NaN, 0, onRight ? double.NaN : 0, 0),
            PlotAreaBorderThickness = new OxyThickness(0),
        };
        if (x is not null)
        {
            model.Axes.Add(Ticks.For(x, AxisPosition.Bottom, grid, sheet.Paper));
        }

        if (y is not null)
        {
            model.Axes.Add(Ticks.For(y, onRight ? AxisPosition.Right : AxisPosition.Left, grid, sheet.Paper));
        }

        sheet.Add(DrawAxes(model, bounds));
        Area = model.PlotArea;
        if (y is not null)
        {
            var fromEdge = yLabel.Height / 2;
            sheet.Add(yLabel.DrawUpright(onRight ? bounds.Right - fromEdge : bounds.Left + fromEdge, Area.Center.Y));
        }

        if (x is not null)
        {
            var room = 2 * (Math.Min(Area.Center.X, sheet.Width - Area.Center.X) - Sheet.Margin);
            var xLabel = new TextBlock(x.Label, Sheet.AxisLabelSize, room);
            sheet.Add(xLabel.Draw(Area.Center.X, Area.Bottom + TickLabelsHeight + (xLabel.Height / 2), "middle"));
            sheet.Bottom = Area.Bottom + TickLabelsHeight + xLabel.Height;
        }
    }

    public OxyRect Area { get; }

    /// <summary>A frame across the sheet, below what it holds so far.</summary>
    public static PlotFrame Across(Sheet sheet, double height, Scale x, Scale y) =>
        new(
            sheet,
            new OxyRect(Sheet.Margin, sheet.Bottom, sheet.Width - (2 * Sheet.Margin) - Overhang, sheet.Paper.Height(height)),
            x,
            y
        );

    public double X(double value) => Area.Left + (x!.Fraction(value) * Area.Width);

    public double Y(double value) => Area.Bottom - (y!.Fraction(value) * Area.Height);

    public ScreenPoint At(CurvePoint point) => new(X(point.X), Y(point.Y));

    public bool CanShow(CurvePoint point) => x!.CanShow(point.X) && y!.CanShow(point.Y);

    public bool Contains(CurvePoint point) => CanShow(point) && x!.Contains(point.X) && y!.Contains(point.Y);

    /// <summary>The stretches of consecutive points that can be shown, and that meet a further condition if given.</summary>
    public IEnumerable<List<CurvePoint>> Runs(IEnumerable<CurvePoint> points, Func<CurvePoint, bool>? condition = null)
    {
        List<List<CurvePoint>> runs =
        [
            [],
        ];
        foreach (var point in points)
        {
            if (CanShow(point) && condition?.Invoke(point) != false)
            {
                runs[^1].Add(point);
            }
            else
            {
                runs.Add([]);
            }
        }

        return runs.Where(run => run.Count > 0);
    }

    public string PathThrough(IEnumerable<CurvePoint> points) =>
        string.Concat(Runs(points).Select(run => Svg.Path(run.Select(At))));

    public XElement Border() => Svg.Box("rect", Area, ("class", "plot-area"), ("fill", "none"), ("stroke", Svg.Ink));

    public XElement NoDataNotice() =>
        new TextBlock("No values to show", Sheet.TextSize).Draw(Area.Center.X, Area.Center.Y, "middle", Svg.FaintInk);

    private static XElement DrawAxes(PlotModel model, OxyRect bounds)
    {
        // OxyPlot would supply a visible axis for a direction that has none.
        if (model.Axes.Count == 1)
        {
            var missing = model.Axes[0].IsHorizontal() ? AxisPosition.Left : AxisPosition.Bottom;
            model.Axes.Add(new LinearAxis { Position = missing, IsAxisVisible = false });
        }

        var context = new AxisRenderContext();
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(context, bounds);
        return model.GetLastPlotException() is { } error
            ? throw new InvalidOperationException("The axes could not be drawn.", error)
            : context.Drawing;
    }
}
