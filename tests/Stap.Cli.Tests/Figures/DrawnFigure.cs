using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Stap.Reports.Figures;

namespace Stap.Cli.Tests.Figures;

/// <summary>A figure's standalone SVG, parsed.</summary>
internal sealed partial class DrawnFigure(Figure figure)
{
    public XElement Root { get; } = XElement.Parse(FigureRenderer.Render(figure, new([figure])).Standalone);

    public List<string> Texts => [.. Named("text").Select(text => text.Value)];

    public IEnumerable<XElement> Named(string name) => Root.Descendants().Where(element => element.Name.LocalName == name);

    public List<XElement> OfClass(string name) =>
        [.. Root.Descendants().Where(element => (string?)element.Attribute("class") == name)];

    /// <summary>The subpaths of a path, each with its corners as fractions of the plot area from its bottom left.</summary>
    public List<List<(double X, double Y)>> Subpaths(XElement path)
    {
        var area = OfClass("plot-area")[^1];
        double Fraction(Group pixels, string start, string size) =>
            (double.Parse(pixels.Value, CultureInfo.InvariantCulture) - (double)area.Attribute(start)!)
            / (double)area.Attribute(size)!;
        return
        [
            .. path.Attribute("d")!
                .Value.Split('M', StringSplitOptions.RemoveEmptyEntries)
                .Select(subpath =>
                    Corner()
                        .Matches(subpath)
                        .Select(corner =>
                            (
                                Math.Round(Fraction(corner.Groups[1], "x", "width"), 3),
                                Math.Round(1 - Fraction(corner.Groups[2], "y", "height"), 3)
                            )
                        )
                        .ToList()
                ),
        ];
    }

    public List<List<(double X, double Y)>> Subpaths(string cssClass) => Subpaths(OfClass(cssClass)[0]);

    [GeneratedRegex(@"(?:^|L)(-?[\d.]+) (-?[\d.]+)")]
    private static partial Regex Corner();
}
