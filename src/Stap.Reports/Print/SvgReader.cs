using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using Stap.Reports.Figures;
using Stap.Reports.Figures.Drawing;

namespace Stap.Reports.Print;

/// <summary>Reads the few elements that <see cref="Svg"/> writes, so that one painter serves every format.</summary>
internal static partial class SvgReader
{
    private const double Scale = Paper.PointsPerUnit;

    // At the size of a marker, no eye or printer tells this many corners from a circle.
    private const int CircleCorners = 32;

    public static Artwork Read(XElement svg)
    {
        var box = Numbers((string)svg.Attribute("viewBox")!);
        return new((string)svg.Attribute("aria-label")!, box[2], box[3], [.. MarksIn(svg, null)]);
    }

    private static IEnumerable<Mark> MarksIn(XElement parent, OxyRect? clip) =>
        parent
            .Elements()
            .SelectMany(element =>
                element.Name.LocalName switch
                {
                    "g" => MarksIn(element, clip),
                    "svg" => MarksIn(element, Box(element)),
                    "desc" => [],
                    _ => [MarkOf(element) with { Clip = clip }],
                }
            );

    private static Mark MarkOf(XElement element) =>
        element.Name.LocalName switch
        {
            "path" => ShapeOf(element, [.. Subpath().Matches((string)element.Attribute("d")!).Select(ContourOf)]),
            "rect" when Box(element) is var box => ShapeOf(
                element,
                [new([box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft])]
            ),
            "text" => LabelOf(element, element.Parent!),
            "image" => new Image(Box(element), element.Annotation<ViridisImage>()!),
            var other => throw new ArgumentException($"Nothing prints an SVG {other}.", nameof(element)),
        };

    private static Shape ShapeOf(XElement element, IReadOnlyList<Contour> contours)
    {
        var fill = Colour(element, "fill");
        var opacity = (double?)element.Attribute("fill-opacity");
        return new(contours, opacity is null ? fill : OxyColor.FromAColor((byte)(byte.MaxValue * opacity), fill))
        {
            Stroke = Colour(element, "stroke"),
            StrokeWidth = Scale * ((double?)element.Attribute("stroke-width") ?? 1),
            Dashes = Numbers((string?)element.Attribute("stroke-dasharray") ?? ""),
        };
    }

    /// <summary>The only arcs are the two halves of a circle, from its leftmost point.</summary>
    private static Contour ContourOf(Match subpath)
    {
        var numbers = Numbers(subpath.Value);
        if (!subpath.Value.Contains('a', StringComparison.Ordinal))
        {
            return new([.. numbers.Chunk(2).Select(pair => new ScreenPoint(pair[0], pair[1]))], subpath.Value.EndsWith('Z'));
        }

        return Contour.Circle(new(numbers[0] + numbers[2], numbers[1]), radius: numbers[2], CircleCorners);
    }

    /// <summary>The only transform moves a block of text to a point, and turns it to read upwards.</summary>
    private static Label LabelOf(XElement line, XElement block)
    {
        var (x, y) = (Length(line, "x"), Length(line, "y"));
        var turn = Numbers((string?)block.Attribute("transform") ?? "");
        var at = turn.Length == 0 ? new ScreenPoint(x, y) : new(turn[0] + y, turn[1] - x);
        return new(line.Value.Trim(), at, Length(block, "font-size"), Colour(block, "fill"))
        {
            IsUpright = turn.Length > 0,
            Anchor = (string?)block.Attribute("text-anchor") switch
            {
                "middle" => 0.5,
                "end" => 1,
                _ => 0,
            },
        };
    }

    private static OxyRect Box(XElement element) =>
        new(Length(element, "x"), Length(element, "y"), Length(element, "width"), Length(element, "height"));

    private static double Length(XElement element, string name) => Scale * (double)element.Attribute(name)!;

    private static OxyColor Colour(XElement element, string name) =>
        (string?)element.Attribute(name) is ['#', ..] colour ? OxyColor.Parse(colour) : OxyColors.Undefined;

    private static double[] Numbers(string text) =>
        [.. Number().Matches(text).Select(match => Scale * double.Parse(match.ValueSpan, CultureInfo.InvariantCulture))];

    [GeneratedRegex("M[^M]*")]
    private static partial Regex Subpath();

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}
