using System.Xml.Linq;
using Stap.Reports.Figures.Drawing;

namespace Stap.Reports.Figures;

/// <summary>One drawing in two forms: a file, and an element of a page that also carries what its script shows.</summary>
internal sealed record RenderedFigure(string Standalone, string Inline);

internal static class FigureRenderer
{
    public static RenderedFigure Render(Figure figure, StyleTable styles)
    {
        var svg = Paint(figure, styles, Paper.Screen);
        var inline = svg.ToString(SaveOptions.DisableFormatting);
        return new RenderedFigure(Standalone(svg), inline);
    }

    public static XElement Paint(Figure figure, StyleTable styles, Paper paper) =>
        figure switch
        {
            LineChart chart => LineChartPainter.Paint(paper.IsPrint ? GreyLines.Apply(chart, styles) : chart, styles, paper),
            IntervalChart chart => IntervalChartPainter.Paint(chart, styles, paper),
            HeatMap map => HeatMapPainter.Paint(map, paper),
            ScoreGrid grid => ScoreGridPainter.Paint(grid, paper),
            ArrayPicture picture => ArrayPainter.Paint(picture, paper),
            _ => throw new ArgumentException($"Nothing draws a {figure.GetType().Name}.", nameof(figure)),
        };

    /// <summary>The text of a drawing's file. It takes from the drawing what only a page's script reads.</summary>
    public static string Standalone(XElement svg)
    {
        svg.Descendants().Attributes().Where(IsForTheScript).Remove();
        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static bool IsForTheScript(XAttribute attribute) =>
        attribute.Name.LocalName.StartsWith("data-", StringComparison.Ordinal);
}
