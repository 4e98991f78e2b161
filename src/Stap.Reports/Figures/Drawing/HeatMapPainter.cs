using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

internal static class HeatMapPainter
{
    private const double PlotHeight = 350;
    private const double BarWidth = 14;
    private const double BarGap = 18;

    // All stand out from viridis.
    private static readonly string[] OverlayColours = [Svg.White, "#FF5A36", "#FF7AD9", "#8FD8FF"];
    private static readonly MarkerShape[] PointShapes = [MarkerShape.Circle, MarkerShape.Square, MarkerShape.TriangleUp];
    private static readonly MarkerShape[] HighlightShapes = [MarkerShape.Star, MarkerShape.Diamond, MarkerShape.Plus];

    public static XElement Paint(HeatMap map, Paper paper)
    {
        var (columns, rows) = (map.Values.GetLength(0), map.Values.GetLength(1));
        var colours = Scale.Fit(map.Colour, map.Values.Cast<double>(), 0);
        var sheet = new Sheet(map, paper);
        var bar = PaintColourBar(sheet, map, colours);
        var bounds = new OxyRect(Sheet.Margin, bar.Top, bar.Left - BarGap - Sheet.Margin, bar.Height);
        var frame = new PlotFrame(sheet, bounds, Edges(map.X, columns), Edges(map.Y, rows), grid: false);
        sheet.Add(map.Values.Cast<double>().All(double.IsNaN) ? frame.NoDataNotice() : Cells(map, colours, frame.Area));
        sheet.Add(frame.Border());

        var legend = new List<LegendEntry>();
        foreach (var (number, overlay) in map.Overlays.Index())
        {
            var colour = OverlayColours[number % OverlayColours.Length];
            var variant = map.Overlays.Take(number).Count(earlier => earlier.Kind == overlay.Kind);
            var points = overlay.Points.Select(point => new CurvePoint(point.X, point.Y)).ToList();
            if (overlay.Kind == OverlayKind.Line)
            {
                sheet.Add(Sheet.Series(number).With(Svg.Clip(frame.Area).With(Line(frame.PathThrough(points), colour, variant))));
                legend.Add(new(overlay.Name, at => Line(Sheet.SampleLine(at), colour, variant)));
                continue;
            }

            points.RemoveAll(point => !frame.Contains(point));
            sheet.Add(
                Sheet
                    .Series(number)
                    .With(
                        Markers(overlay.Kind, points.Select(frame.At), colour, variant),
                        Hover.Points(
                            overlay.Name,
                            [map.X.Label, map.Y.Label],
                            points.Select(point => (frame.At(point), new[] { Hover.Value(point.X), Hover.Value(point.Y) }))
                        )
                    )
            );
            legend.Add(new(overlay.Name, at => Markers(overlay.Kind, [at], colour, variant)));
        }

        sheet.AddLegend(legend);
        return sheet.Finish();
    }

    private static OxyRect PaintColourBar(Sheet sheet, HeatMap map, Scale colours)
    {
        // How much room the labels take is known only once they are laid out, so try them on a spare sheet.
        var trial = new OxyRect(0, sheet.Bottom, sheet.Width - Sheet.Margin, sheet.Paper.Height(PlotHeight));
        var left = new PlotFrame(new Sheet(map, sheet.Paper), trial, null, colours).Area.Right - BarWidth;
        var bar = new PlotFrame(
            sheet,
            new OxyRect(left, trial.Top, trial.Right - left, trial.Height),
            null,
            colours,
            grid: false
        );
        float[] ramp = [.. Enumerable.Range(0, ViridisImage.Levels).Select(row => 1 - ((row + 0.5f) / ViridisImage.Levels))];
        sheet.Add(Svg.Image(bar.Area, new(ramp, 1), sharp: true), bar.Border());
        return bar.Area;
    }

    private static Scale Edges(GridAxis axis, int cells)
    {
        var halfCell = cells > 1 ? Math.Abs(axis.Last - axis.First) / (cells - 1) / 2 : 0;
        var (min, max) = (Math.Min(axis.First, axis.Last), Math.Max(axis.First, axis.Last));
        return Scale.Fit(new ChartAxis(axis.Label, min - halfCell, max + halfCell), [], 0) with
        {
            Whole = halfCell == 0.5 && double.IsInteger(min),
        };
    }

    private static XElement Cells(HeatMap map, Scale colours, OxyRect area)
    {
        var (columns, rows) = (map.Values.GetLength(0), map.Values.GetLength(1));
        var (flipX, flipY) = (map.X.First > map.X.Last, map.Y.First < map.Y.Last);
        double[] values =
        [
            .. from row in Enumerable.Range(0, rows)
            from column in Enumerable.Range(0, columns)
            select map.Values[flipX ? columns - 1 - column : column, flipY ? rows - 1 - row : row],
        ];
        var image = new ViridisImage([.. values.Select(value => (float)colours.Fraction(value))], columns);
        // Drawn sharp, cells smaller than a pixel would drop out.
        return Svg.Image(area, image, sharp: columns <= area.Width && rows <= area.Height)
            .With(Hover.Cells(Reversed(map.X, flipX), Reversed(map.Y, flipY), map.Colour.Label, columns, values));
    }

    private static GridAxis Reversed(GridAxis axis, bool reverse) =>
        reverse ? axis with { First = axis.Last, Last = axis.First } : axis;

    /// <summary>A dark casing keeps an overlay visible on yellow, and in the legend.</summary>
    private static XElement[] Line(string path, string colour, int variant) =>
        [Svg.Stroke(path, Svg.Ink, 1.8), Svg.Stroke(path, colour, 1, variant % 2 == 0 ? LinePattern.Dashed : LinePattern.Dotted)];

    private static XElement[] Markers(OverlayKind kind, IEnumerable<ScreenPoint> centres, string colour, int variant)
    {
        if (kind == OverlayKind.Highlight)
        {
            var solid = Marker.Outlines(HighlightShapes[variant % HighlightShapes.Length], centres, 5.5);
            return [Svg.Element("path", ("d", solid), ("fill", colour), ("stroke", Svg.Ink))];
        }

        var rings = Marker.Outlines(PointShapes[variant % PointShapes.Length], centres, 4.6);
        return [Svg.Stroke(rings, Svg.Ink, 2.6), Svg.Stroke(rings, colour, 1.6)];
    }
}
