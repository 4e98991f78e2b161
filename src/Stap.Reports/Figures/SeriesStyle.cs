namespace Stap.Reports.Figures;

/// <summary>A colour as #RRGGBB, and the marker that tells the series apart where colour cannot.</summary>
internal sealed record SeriesStyle(string Colour, MarkerShape Shape, bool Hollow = false);

internal enum MarkerShape
{
    Circle,
    Square,
    TriangleUp,
    Diamond,
    TriangleDown,
    Star,
    TriangleLeft,
    Plus,
    TriangleRight,
    Cross,
    Pentagon,
    Hourglass,
    Bowtie,
}
