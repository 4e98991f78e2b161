using System.Xml.Linq;
using Stap.Reports.Figures.Drawing;

namespace Stap.Reports.Figures;

/// <summary>One drawing in two forms: a file, and an element of a page that also carries what its script shows.</summary>
internal sealed record RenderedFigure(string Standalone, string Inline);

internal static class FigureRenderer
{
    public static RenderedFigure Render(Figure figure, StyleTable styles)
    {
        var svg = figure switch
        {
            LineChart chart => LineChartPainter.Paint(chart, styles),
            IntervalChart chart => IntervalChartPainter.Paint(chart, styles),
            HeatMap map => HeatMapPainter.Paint(map),
            ArrayPicture picture => ArrayPainter.Paint(picture),
            _ => throw new ArgumentException($"Nothing draws a {figure.GetType().Name}.", nameof(figure)),
        };
        var inline = svg.ToString(SaveOptions.DisableFormatting);
        svg.Descendants().Attributes().Where(IsForTheScript).Remove();
        return new RenderedFigure(svg.ToString(SaveOptions.DisableFormatting) + "\n", inline);
    }

    private static bool IsForTheScript(XAttribute attribute) =>
        attribute.Name.LocalName.StartsWith("data-", StringComparison.Ordinal);
}
