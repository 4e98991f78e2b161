using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

internal static class Marker
{
    public const double Radius = 3.6;

    private static readonly double[] WingCorners = [-40, 40, 220, 140];

    public static XElement Draw(SeriesStyle style, IEnumerable<ScreenPoint> centres, double radius = Radius) =>
        Svg.Element(
            "path",
            ("class", "markers"),
            ("d", Outlines(style.Shape, centres, radius)),
            ("fill", style.Hollow ? Svg.White : style.Colour),
            ("stroke", style.Colour),
            ("stroke-width", style.Hollow ? 1.3 : 0.6)
        );

    public static string Outlines(MarkerShape shape, IEnumerable<ScreenPoint> centres, double radius) =>
        string.Concat(centres.Select(centre => Outline(shape, centre, radius) + "Z"));

    // The factors make the shapes look equally heavy.
    private static string Outline(MarkerShape shape, ScreenPoint centre, double radius) =>
        shape switch
        {
            MarkerShape.Square => Polygon(centre, 4, 45, 1.25 * radius),
            MarkerShape.Diamond => Polygon(centre, 4, 0, 1.3 * radius),
            MarkerShape.TriangleUp => Polygon(centre, 3, 0, 1.35 * radius),
            MarkerShape.TriangleRight => Polygon(centre, 3, 90, 1.35 * radius),
            MarkerShape.TriangleDown => Polygon(centre, 3, 180, 1.35 * radius),
            MarkerShape.TriangleLeft => Polygon(centre, 3, 270, 1.35 * radius),
            MarkerShape.Star => Svg.Path(
                Enumerable.Range(0, 10).Select(i => At(centre, 36 * i, (i % 2 == 0 ? 1.5 : 0.62) * radius))
            ),
            MarkerShape.Pentagon => Polygon(centre, 5, 0, 1.2 * radius),
            MarkerShape.Hourglass => Wings(centre, 0, radius),
            MarkerShape.Bowtie => Wings(centre, 90, radius),
            MarkerShape.Plus => Arms(centre, 0, radius),
            MarkerShape.Cross => Arms(centre, 45, radius),
            _ => Circle(centre, radius),
        };

    private static string Circle(ScreenPoint centre, double radius)
    {
        var (r, diameter) = (Svg.Number(radius), Svg.Number(2 * radius));
        return $"{Svg.Path(At(centre, 270, radius))}a{r} {r} 0 1 0 {diameter} 0a{r} {r} 0 1 0 -{diameter} 0";
    }

    private static string Polygon(ScreenPoint centre, int corners, double degrees, double radius) =>
        Svg.Path(Enumerable.Range(0, corners).Select(i => At(centre, degrees + (360.0 * i / corners), radius)));

    private static string Wings(ScreenPoint centre, double degrees, double radius) =>
        Svg.Path(WingCorners.Select(corner => At(centre, degrees + corner, 1.45 * radius)));

    private static string Arms(ScreenPoint centre, double degrees, double radius) =>
        Svg.Path(
            Enumerable
                .Range(0, 4)
                .Select(arm => degrees + (90 * arm))
                .SelectMany(angle =>
                    new[]
                    {
                        At(centre, angle - 14, 1.35 * radius),
                        At(centre, angle + 14, 1.35 * radius),
                        At(centre, angle + 45, 0.46 * radius),
                    }
                )
        );

    private static ScreenPoint At(ScreenPoint centre, double degreesFromUp, double radius)
    {
        var (sin, cos) = double.SinCosPi(degreesFromUp / 180);
        return new ScreenPoint(centre.X + (radius * sin), centre.Y - (radius * cos));
    }
}
