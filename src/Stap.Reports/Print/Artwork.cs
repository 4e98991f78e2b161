using OxyPlot;
using Stap.Reports.Figures.Drawing;

namespace Stap.Reports.Print;

/// <summary>A finished drawing as marks on a white page, in points from its top left, and from the bottom layer up.</summary>
internal sealed record Artwork(string Title, double Width, double Height, IReadOnlyList<Mark> Marks);

internal abstract record Mark
{
    public OxyRect? Clip { get; init; }
}

/// <summary>Points joined by straight lines.</summary>
internal sealed record Contour(IReadOnlyList<ScreenPoint> Points, bool IsClosed = true)
{
    public static Contour Circle(ScreenPoint centre, double radius, int corners) =>
        new([
            .. from corner in Enumerable.Range(0, corners)
            let direction = double.SinCosPi(2.0 * corner / corners)
            select centre + (new ScreenVector(direction.CosPi, direction.SinPi) * radius),
        ]);
}

/// <summary>Filled by the non-zero rule, then stroked with round joins. Only closed contours have a fill.</summary>
internal sealed record Shape(IReadOnlyList<Contour> Contours, OxyColor Fill) : Mark
{
    public OxyColor Stroke { get; init; } = OxyColors.Undefined;

    public double StrokeWidth { get; init; }

    /// <summary>The lengths of dashes and gaps in turn. Empty for a solid line.</summary>
    public IReadOnlyList<double> Dashes { get; init; } = [];
}

/// <summary>One line of text.</summary>
/// <param name="Text">Plain text.</param>
/// <param name="At">A point on its baseline.</param>
/// <param name="Size">The font's size.</param>
/// <param name="Colour">The letters' colour.</param>
internal sealed record Label(string Text, ScreenPoint At, double Size, OxyColor Colour) : Mark
{
    /// <summary>The fraction of its length that lies before <see cref="At"/>.</summary>
    public double Anchor { get; init; }

    /// <summary>Whether it reads upwards.</summary>
    public bool IsUpright { get; init; }
}

internal sealed record Image(OxyRect Box, ViridisImage Cells) : Mark;
