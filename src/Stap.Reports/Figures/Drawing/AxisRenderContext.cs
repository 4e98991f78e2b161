using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Collects as SVG the little that OxyPlot draws for bare axes: straight lines and upright numbers.</summary>
internal sealed class AxisRenderContext : ClippingRenderContext
{
    public XElement Drawing { get; } = Svg.Group("axes");

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        if (points[0].Equals(points[^1]))
        {
            return;
        }

        Drawing.Add(Svg.Stroke(Svg.Path(points), $"#{stroke.R:X2}{stroke.G:X2}{stroke.B:X2}", thickness));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    )
    {
        // Only backgrounds and the border come here, and the frame draws those itself.
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        var block = new TextBlock(text, fontSize);
        var anchor = halign switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };
        Drawing.Add(block.Draw(p.X, p.Y - ((int)valign * block.Height / 2), anchor));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        var block = new TextBlock(text ?? "", fontSize);
        return new OxySize(block.Width, block.Height);
    }

    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }
}
