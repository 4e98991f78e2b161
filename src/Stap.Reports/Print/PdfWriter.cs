using System.Text;
using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Stap.Reports.Print;

/// <summary>Writes artwork as a vector PDF of its own size, with the letters that it uses of the bundled font.</summary>
internal sealed class PdfWriter(XGraphics page, Lettering lettering)
{
    // Made from the font's bytes, so that a program's own font resolver is left alone.
    private static readonly XGlyphTypeface Typeface = new(XFontSource.GetOrCreateFrom(Lettering.BundledFont));

    public static void Write(Artwork artwork, Lettering lettering, Stream stream)
    {
        using var document = new PdfDocument();
        document.Info.Title = artwork.Title;
        document.Info.Creator = "stap";
        document.Options.CompressContentStreams = true;

        // pdfLaTeX warns of a figure in a later version than its own.
        document.Version = 14;
        var page = document.AddPage();
        page.Width = XUnit.FromPoint(artwork.Width);
        page.Height = XUnit.FromPoint(artwork.Height);
        using (var graphics = XGraphics.FromPdfPage(page))
        {
            var writer = new PdfWriter(graphics, lettering);
            artwork.Marks.ToList().ForEach(writer.Draw);
        }

        document.Save(stream, closeStream: false);
    }

    private static XRect Rect(OxyRect box) => new(box.Left, box.Top, box.Width, box.Height);

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    private static XPoint[] Points(Contour contour) => [.. contour.Points.Select(point => new XPoint(point.X, point.Y))];

    private static XPen Pen(Shape shape)
    {
        var pen = new XPen(Colour(shape.Stroke), shape.StrokeWidth) { LineJoin = XLineJoin.Round };
        if (shape.Dashes.Count > 0)
        {
            pen.DashPattern = [.. shape.Dashes.Select(length => length / shape.StrokeWidth)];
        }

        return pen;
    }

    private void Draw(Mark mark)
    {
        var state = page.Save();
        if (mark.Clip is { } clip)
        {
            page.IntersectClip(Rect(clip));
        }

        switch (mark)
        {
            case Shape shape:
                Draw(shape);
                break;
            case Label label:
                Draw(label);
                break;
            case Image image:
                Draw(image);
                break;
        }

        page.Restore(state);
    }

    private void Draw(Shape shape)
    {
        var pen = shape.Stroke.IsVisible() ? Pen(shape) : null;
        var contours = shape.Contours.Where(contour => contour.Points.Count > 1).ToLookup(contour => contour.IsClosed);
        var path = new XGraphicsPath { FillMode = XFillMode.Winding };
        foreach (var contour in contours[true])
        {
            path.AddPolygon(Points(contour));
        }

        if (contours[true].Any())
        {
            page.DrawPath(pen, shape.Fill.IsVisible() ? new XSolidBrush(Colour(shape.Fill)) : null, path);
        }

        // In one path, PDFsharp would join each open line to the next.
        foreach (var contour in contours[false])
        {
            page.DrawLines(pen!, Points(contour));
        }
    }

    private void Draw(Label label)
    {
        var isSimple = lettering.IsSimple(label.Text);
        if (!isSimple)
        {
            // Letters of other fonts are drawn as shapes, so that no font is embedded whose licence is unknown.
            Draw(lettering.ShapeOf(label));
        }

        page.TranslateTransform(label.At.X, label.At.Y);
        page.RotateTransform(label.IsUpright ? -90 : 0);
        if (isSimple)
        {
            Write(label);
        }
        else
        {
            WriteUnseen(label);
        }
    }

    private void Write(Label label)
    {
        var font = new XFont(Typeface, label.Size, XPdfFontOptions.UnicodeDefault);
        var start = -label.Anchor * page.MeasureString(label.Text, font).Width;
        page.DrawString(label.Text, font, new XSolidBrush(Colour(label.Colour)), start, 0, XStringFormats.BaseLineLeft);
    }

    /// <summary>Blanks of the label's length stand for its text, which keeps it there to be searched and copied.</summary>
    private void WriteUnseen(Label label)
    {
        var blanks = (int)Math.Max(1, lettering.Advance(label.Text) / lettering.Advance("\u00A0"));
        var text = Convert.ToHexString(Encoding.BigEndianUnicode.GetBytes(label.Text));
        Append($"/Span <</ActualText <FEFF{text}>>> BDC\n");
        Write(label with { Text = new('\u00A0', blanks) });
        Append("EMC\n");

        void Append(string operation)
        {
            // This makes PDFsharp end its text object, so that the span nests properly.
            page.Restore(page.Save());
            page.Internals.ContentStringBuilder!.Append(operation);
        }
    }

    private void Draw(Image image)
    {
        var png = image.Cells.ToPng();
        using var cells = XImage.FromStream(new MemoryStream(png, 0, png.Length, writable: false, publiclyVisible: true));
        cells.Interpolate = false;
        page.DrawImage(cells, Rect(image.Box));
    }
}
