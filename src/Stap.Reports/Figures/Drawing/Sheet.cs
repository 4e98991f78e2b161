using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

/// <summary>A name in the legend, with a way to draw its sample around a point.</summary>
internal sealed record LegendEntry(string Name, Func<ScreenPoint, IEnumerable<XElement?>> DrawSample);

/// <summary>A figure being laid out from the top down: title, plot, legend. It grows as tall as they need.</summary>
internal sealed class Sheet
{
    public const double Margin = 10;
    public const double SmallestText = 13.5;
    public const double TextSize = 14;
    public const double AxisLabelSize = 15;

    private const double SampleHalfWidth = 19;
    private const double TitleSize = 16;

    private readonly Figure figure;
    private readonly List<XElement> content = [];

    /// <summary>On a screen the sheet grows to the width that is wanted. In print it has the paper's.</summary>
    public Sheet(Figure figure, Paper paper, double wantedWidth = 0)
    {
        this.figure = figure;
        Paper = paper;
        Bottom = Margin;
        Width = paper.IsPrint ? paper.Width : Math.Ceiling(Math.Max(paper.Width, wantedWidth));
        if (paper.HasTitles)
        {
            var title = new TextBlock(figure.Title, TitleSize, Width - (4 * Margin), bold: !paper.IsPrint);
            Add(title.Draw(Width / 2, Margin + (title.Height / 2), "middle"));
            Bottom += title.Height + Margin;
        }
    }

    public Paper Paper { get; }

    public double Width { get; }

    /// <summary>Where the free space begins.</summary>
    public double Bottom { get; set; }

    /// <summary>A group that the legend entry of the same number hides and shows.</summary>
    public static XElement Series(int number) => Svg.Element("g", ("class", "series"), ("data-series", number));

    public static string SampleLine(ScreenPoint centre) =>
        Svg.Segment(centre.X - SampleHalfWidth, centre.Y, centre.X + SampleHalfWidth, centre.Y);

    public void Add(params IEnumerable<XElement> elements) => content.AddRange(elements);

    public void AddLegend(IReadOnlyList<LegendEntry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        const double Indent = (2 * SampleHalfWidth) + 6;
        const double Gap = 22;
        var room = Width - (2 * Margin);
        var names = entries.Select(entry => new TextBlock(entry.Name, SmallestText, room - Indent - Gap)).ToList();
        var columnWidth = Indent + names.Max(name => name.Width) + Gap;
        var rows = (int)Math.Ceiling(entries.Count / Math.Max(1, Math.Floor((room + Gap) / columnWidth)));
        var columns = Enumerable.Range(0, entries.Count).Chunk(rows).ToList();
        var (left, top) = ((Width + Gap - (columns.Count * columnWidth)) / 2, Bottom + 8);
        foreach (var column in columns)
        {
            var y = top;
            foreach (var i in column)
            {
                var box = new OxyRect(left, y, columnWidth - Gap, Math.Max(names[i].Height + 2.5, 18));
                Add(
                    Svg.Element("g", ("class", "legend-entry"), ("data-series", i))
                        .With(
                            Svg.Box("rect", box, ("fill", Svg.White)),
                            entries[i].DrawSample(new ScreenPoint(left + SampleHalfWidth, box.Center.Y)),
                            names[i].Draw(left + Indent, box.Center.Y)
                        )
                );
                y = box.Bottom;
            }

            Bottom = Math.Max(Bottom, y);
            left += columnWidth;
        }
    }

    public XElement Finish()
    {
        var height = Math.Ceiling(Bottom + Margin);
        return Svg.Element(
                "svg",
                ("width", Length(Width)),
                ("height", Length(height)),
                ("viewBox", $"0 0 {Svg.Number(Width)} {Svg.Number(height)}"),
                ("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif"),
                ("stroke-linejoin", "round"),
                // A <title> would raise the browser's own tooltip over the values shown on hover.
                ("role", "group"),
                ("aria-label", PlainText.Printable(figure.Title))
            )
            .With(
                figure.Caption is null ? null : Svg.Element("desc").With(PlainText.Printable(figure.Caption)),
                Svg.Box("rect", new OxyRect(0, 0, Width, height), ("fill", Svg.White)),
                content
            );
    }

    private string Length(double units) => Paper.IsPrint ? $"{Svg.Number(units * Paper.PointsPerUnit)}pt" : Svg.Number(units);
}
