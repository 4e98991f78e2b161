using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

internal static class ArrayPainter
{
    private const double SensorsHeight = 50;
    private const double PlotHeight = 190;

    private static readonly SeriesStyle Sensor = new("#000000", MarkerShape.TriangleDown);
    private static readonly SeriesStyle Lag = new("#0072B2", MarkerShape.Circle);
    private static readonly SeriesStyle Hole = new("#D55E00", MarkerShape.Cross);

    public static XElement Paint(ArrayPicture picture, Paper paper)
    {
        var (positions, (item, place, unit)) = (picture.Positions.Order().ToList(), picture.Words);
        var aperture = positions.LastOrDefault() - positions.FirstOrDefault();
        var weights = positions.SelectMany(one => positions.Select(other => one - other)).CountBy(lag => lag).ToDictionary();
        var coarray = Enumerable
            .Range(-aperture, weights.Count == 0 ? 0 : (2 * aperture) + 1)
            .Select(lag => new CurvePoint(lag, weights.GetValueOrDefault(lag)))
            .ToList();
        var (lags, holes) = (coarray.FindAll(point => point.Y > 0), coarray.FindAll(point => point.Y == 0));

        var sheet = new Sheet(picture, paper);
        var sensorsY = sheet.Bottom + 28;
        sheet.Bottom += SensorsHeight;
        var extent = positions.Concat([-aperture - 1, aperture + 1]).Select(position => (double)position);
        var x = Scale.Fit(new ChartAxis($"{place} and lag ({unit})"), extent, 0.01) with { Whole = true };
        var y = new Scale($"Weight ({item.ToLowerInvariant()} pairs)", 0, 1.1 * Math.Max(positions.Count, 1), Whole: true);
        var frame = PlotFrame.Across(sheet, PlotHeight, x, y);
        var radius = Math.Clamp(0.4 * (frame.X(1) - frame.X(0)), 1.2, 4.2);
        ScreenPoint SensorAt(int position) => new(frame.X(position), sensorsY);

        sheet.Add(
            frame.Border(),
            Svg.Stroke(Svg.Segment(frame.Area.Left, sensorsY, frame.Area.Right, sensorsY), "#BBBBBB", 1),
            Sheet
                .Series(0)
                .With(
                    Marker.Draw(Sensor, positions.Select(SensorAt), 1.2 * radius),
                    PositionLabels(positions, frame, sensorsY - 17),
                    Hover.Points(item, [place], positions.Select(at => (SensorAt(at), new[] { Hover.Value(at) })))
                ),
            Lags(1, "Coarray", lags, Lag, frame, radius),
            // A very sparse array has far more holes than the plot has pixels.
            Lags(2, "Hole", [.. holes.DistinctBy(hole => Math.Round(frame.X(hole.X)))], Hole, frame, radius)
        );
        sheet.AddLegend([
            Entry($"{item}s", positions.Count, Sensor),
            Entry("Lags", lags.Count, Lag),
            Entry("Holes", holes.Count, Hole),
        ]);
        return sheet.Finish();
    }

    private static XElement Lags(
        int number,
        string name,
        List<CurvePoint> lags,
        SeriesStyle style,
        PlotFrame frame,
        double radius
    )
    {
        var stems = lags.Where(lag => lag.Y > 0).Select(lag => Svg.Path(frame.At(lag with { Y = 0 }), frame.At(lag)));
        return Sheet
            .Series(number)
            .With(
                Svg.Stroke(string.Concat(stems), style.Colour, 0.4 * radius),
                Marker.Draw(style, lags.Select(frame.At), radius),
                Hover.Points(
                    name,
                    ["Lag", "Weight"],
                    lags.Select(lag => (frame.At(lag), new[] { Hover.Value(lag.X), Hover.Value(lag.Y) }))
                )
            );
    }

    /// <summary>Leaves out a label that would touch the one before it.</summary>
    private static IEnumerable<XElement> PositionLabels(List<int> positions, PlotFrame frame, double y)
    {
        var taken = double.NegativeInfinity;
        foreach (var position in positions)
        {
            var label = new TextBlock(Hover.Value(position), Sheet.TextSize);
            if (frame.X(position) - (label.Width / 2) > taken + 4)
            {
                taken = frame.X(position) + (label.Width / 2);
                yield return label.Draw(frame.X(position), y, "middle");
            }
        }
    }

    private static LegendEntry Entry(string name, int count, SeriesStyle style) =>
        new($"{name} ({count})", at => [Marker.Draw(style, [at], 4.2)]);
}
