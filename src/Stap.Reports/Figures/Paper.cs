using Stap.Reports.Figures.Drawing;

namespace Stap.Reports.Figures;

/// <summary>Where a figure is to be seen, and how wide it is there in drawing units.</summary>
internal sealed record Paper(double Width, bool IsPrint, bool HasTitles)
{
    /// <summary>A drawing unit in print. It makes the smallest text, of <see cref="Sheet.SmallestText"/>, 8.1 points.</summary>
    public const double PointsPerUnit = 0.6;

    public const double PointsPerInch = 72;

    /// <summary>A page scales a figure to its window, so one with long labels may grow wider than this.</summary>
    public static Paper Screen { get; } = new(540, IsPrint: false, HasTitles: true);

    public static Paper Printed(double inches, bool hasTitles) => new(inches * PointsPerInch / PointsPerUnit, true, hasTitles);

    /// <summary>The height here of a plot with this height on a screen. One across a whole page stays flat.</summary>
    public double Height(double onScreen) => onScreen * Math.Min(Width / Screen.Width, Math.Sqrt(Width / Screen.Width));
}
