using OxyPlot;

namespace Stap.Reports.Print;

/// <summary>Turns a shape's line into areas to fill. All wind the same way, so the non-zero rule unites them.</summary>
internal static class Strokes
{
    public static IEnumerable<Contour> Of(Shape shape) =>
        from contour in shape.Contours
        let points = contour.IsClosed ? [.. contour.Points, contour.Points[0]] : contour.Points
        from line in shape.Dashes.Count == 0 ? [points] : Dashed(points, shape.Dashes)
        from area in Thickened(line, shape.StrokeWidth / 2, contour.IsClosed && shape.Dashes.Count == 0)
        select area;

    private static IEnumerable<IReadOnlyList<ScreenPoint>> Dashed(
        IReadOnlyList<ScreenPoint> points,
        IReadOnlyList<double> lengths
    )
    {
        var (count, left) = (0, lengths[0]);
        List<ScreenPoint> piece = [points[0]];
        foreach (var end in points.Skip(1))
        {
            while ((end - piece[^1]).Length is var distance && distance > left)
            {
                piece.Add(piece[^1] + ((end - piece[^1]) * (left / distance)));
                if (count++ % 2 == 0)
                {
                    yield return piece;
                }

                (piece, left) = ([piece[^1]], lengths[count % lengths.Count]);
            }

            left -= (end - piece[^1]).Length;
            piece.Add(end);
        }

        if (count % 2 == 0)
        {
            yield return piece;
        }
    }

    private static IEnumerable<Contour> Thickened(IReadOnlyList<ScreenPoint> line, double halfWidth, bool isClosed)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)).Where(segment => !segment.First.Equals(segment.Second)))
        {
            var along = (to - from) * (halfWidth / (to - from).Length);
            var side = new ScreenVector(along.Y, -along.X);
            yield return new([from + side, to + side, to - side, from - side]);
        }

        foreach (var corner in line.Skip(1).SkipLast(isClosed ? 0 : 1))
        {
            yield return Contour.Circle(corner, halfWidth, corners: 12);
        }
    }
}
