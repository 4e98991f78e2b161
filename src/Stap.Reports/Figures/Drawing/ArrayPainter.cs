using System.Xml.Linq;
using OxyPlot;
using Stap.Runs;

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
        var (item, place, unit) = picture.Words;
        int[] positions = [.. picture.Positions];
        Array.Sort(positions);
        var aperture = positions.Length == 0 ? 0 : positions[^1] - positions[0];
        var coarray = Coarray(positions, aperture);
        var lags = coarray.FindAll(point => point.Y > 0);
        var holes = coarray.FindAll(point => point.Y == 0);

        var sheet = new Sheet(picture, paper);
        var sensorsY = sheet.Bottom + 28;
        sheet.Bottom += SensorsHeight;
        double[] extent = [-aperture - 1, aperture + 1, .. positions];
        var x = Scale.Fit(new ChartAxis($"{place} and lag ({unit})"), extent, 0.01) with { Whole = true };
        var y = new Scale($"Weight ({item.ToLowerInvariant()} pairs)", 0, 1.1 * Math.Max(positions.Length, 1), Whole: true);
        var frame = PlotFrame.Across(sheet, PlotHeight, x, y);
        var radius = Math.Clamp(0.4 * (frame.X(1) - frame.X(0)), 1.2, 4.2);
        ScreenPoint SensorAt(int position) => new(frame.X(position), sensorsY);

        sheet.Add(
            frame.Border(),
            Svg.Stroke(Svg.Segment(frame.Area.Left, sensorsY, frame.Area.Right, sensorsY), "#BBBBBB", 1),
            Sheet
                .Series(0)
                .With(
                    Marker.Draw(Sensor, Array.ConvertAll(positions, SensorAt), 1.2 * radius),
                    PositionLabels(positions, frame, sensorsY - 17),
                    Hover.Points(item, [place], Array.ConvertAll(positions, at => new Reading(SensorAt(at), Hover.Value(at))))
                ),
            Lags(1, "Coarray", lags, Lag, frame, radius),
            // A very sparse array has far more holes than the plot has pixels.
            Lags(2, "Hole", [.. holes.DistinctBy(hole => Math.Round(frame.X(hole.X)))], Hole, frame, radius)
        );
        sheet.AddLegend([
            Entry($"{item}s", positions.Length, Sensor),
            Entry("Lags", lags.Count, Lag),
            Entry("Holes", holes.Count, Hole),
        ]);
        return sheet.Finish();
    }

    /// <summary>Every lag within the aperture, with the number of pairs that have it.</summary>
    private static List<CurvePoint> Coarray(int[] positions, int aperture)
    {
        var weights = new int[positions.Length == 0 ? 0 : (2 * aperture) + 1];
        foreach (var one in positions)
        {
            Array.ForEach(positions, other => weights[aperture + one - other]++);
        }

        return [.. weights.Select((weight, index) => new CurvePoint(index - aperture, weight))];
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
                Marker.Draw(style, frame.Places(lags), radius),
                Hover.Points(
                    name,
                    ["Lag", "Weight"],
                    lags.Select(lag => new Reading(frame.At(lag), Hover.Value(lag.X), Hover.Value(lag.Y)))
                )
            );
    }

    /// <summary>Leaves out a label that would touch the one before it.</summary>
    private static IEnumerable<XElement> PositionLabels(int[] positions, PlotFrame frame, double y)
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
