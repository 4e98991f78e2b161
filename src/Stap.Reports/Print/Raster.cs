using OxyPlot;
using Stap.Reports.Figures;
using Stap.Reports.Figures.Drawing;

namespace Stap.Reports.Print;

/// <summary>Paints artwork as pixels with smooth edges. The libraries that do so bring native code for each platform.</summary>
internal sealed class Raster
{
    // Each row of pixels is crossed by this many lines, along which coverage is exact.
    private const int LinesPerRow = 4;

    private readonly double scale;
    private readonly int width;
    private readonly int height;
    private readonly byte[] pixels;

    private Raster(Artwork artwork, int dotsPerInch)
    {
        scale = dotsPerInch / Paper.PointsPerInch;
        width = (int)Math.Round(scale * artwork.Width);
        height = (int)Math.Round(scale * artwork.Height);
        pixels = new byte[3L * width * height];
        Array.Fill(pixels, byte.MaxValue);
    }

    public static byte[] PngOf(Artwork artwork, Lettering lettering, int dotsPerInch)
    {
        var raster = new Raster(artwork, dotsPerInch);
        foreach (var mark in artwork.Marks)
        {
            var clip = mark.Clip ?? new(0, 0, artwork.Width, artwork.Height);
            if (mark is Image image)
            {
                raster.Paint(image);
            }
            else if ((mark is Label label ? lettering.ShapeOf(label) : mark) is Shape shape)
            {
                raster.Fill(shape.Contours, shape.Fill, clip);
                raster.Fill(Strokes.Of(shape), shape.Stroke, clip);
            }
        }

        return Png.Rgb(raster.pixels, raster.width, dotsPerInch);
    }

    private static void Cover(float[] coverage, double from, double to)
    {
        for (var column = (int)from; column < to; column++)
        {
            coverage[column] += (float)(Math.Min(to, column + 1) - Math.Max(from, column));
        }
    }

    private void Paint(Image image)
    {
        var box = image.Box;
        for (var y = Pixel(box.Top, height); y < Pixel(box.Bottom, height); y++)
        {
            for (var x = Pixel(box.Left, width); x < Pixel(box.Right, width); x++)
            {
                var centre = new ScreenPoint((x + 0.5) / scale, (y + 0.5) / scale) - box.TopLeft;
                Blend(x, y, image.Cells.At(centre.X / box.Width, centre.Y / box.Height), 1);
            }
        }
    }

    private int Pixel(double position, int count) => Math.Clamp((int)Math.Round(scale * position), 0, count);

    private void Fill(IEnumerable<Contour> contours, OxyColor colour, OxyRect clip)
    {
        if (colour.IsInvisible())
        {
            return;
        }

        var (crossings, coverage) = (Crossings(contours, clip), new float[width + 1]);
        var winding = 0;
        var first = width;
        var last = 0;
        foreach (var (i, (line, x, direction)) in crossings.Index())
        {
            if (winding != 0)
            {
                Cover(coverage, crossings[i - 1].X, x);
                (first, last) = (Math.Min(first, (int)crossings[i - 1].X), Math.Max(last, (int)x));
            }

            winding += direction;
            if (i + 1 == crossings.Count || crossings[i + 1].Line / LinesPerRow != line / LinesPerRow)
            {
                for (var column = first; column <= Math.Min(last, width - 1); column++)
                {
                    Blend(column, line / LinesPerRow, colour, coverage[column] * colour.A / (byte.MaxValue * LinesPerRow));
                    coverage[column] = 0;
                }

                (first, last) = (width, 0);
            }
        }
    }

    /// <summary>Where the edges cross each line, in order. What lies beside the clip is pressed onto its side.</summary>
    private List<(int Line, double X, int Direction)> Crossings(IEnumerable<Contour> contours, OxyRect clip)
    {
        var linesPerPoint = scale * LinesPerRow;
        int LineAt(double y) =>
            Math.Clamp((int)Math.Round(linesPerPoint * Math.Clamp(y, clip.Top, clip.Bottom)), 0, height * LinesPerRow);

        List<(int, double, int)> crossings = [];
        var edges = contours.SelectMany(contour => contour.Points.Zip(contour.Points.Skip(1).Append(contour.Points[0])));
        foreach (var (from, to) in edges)
        {
            var (start, end) = (LineAt(from.Y), LineAt(to.Y));
            for (var line = Math.Min(start, end); line < Math.Max(start, end); line++)
            {
                var x = double.Lerp(from.X, to.X, (((line + 0.5) / linesPerPoint) - from.Y) / (to.Y - from.Y));
                crossings.Add((line, Math.Clamp(scale * Math.Clamp(x, clip.Left, clip.Right), 0, width), Math.Sign(end - start)));
            }
        }

        crossings.Sort();
        return crossings;
    }

    private void Blend(int x, int y, OxyColor colour, float opacity)
    {
        var pixel = pixels.AsSpan(3 * ((y * width) + x), 3);
        (pixel[0], pixel[1], pixel[2]) = (Mixed(pixel[0], colour.R), Mixed(pixel[1], colour.G), Mixed(pixel[2], colour.B));

        byte Mixed(byte under, byte over) => (byte)(under + (opacity * (over - under)) + 0.5f);
    }
}
