using System.Globalization;
using Stap.Reports.Figures;

namespace Stap.Reports.Print;

internal enum PrintFormat
{
    Pdf,
    Png,
    Svg,
}

/// <summary>How a report's figures are prepared for a paper. Its refusals name the options of <c>stap report</c>.</summary>
internal sealed record PrintOptions
{
    private const double Narrowest = 2;
    private const double Widest = 20;
    private const int CoarsestDots = 50;
    private const int MostDotsAcross = 8000;

    private static readonly Dictionary<string, double> UnitsPerInch = new()
    {
        ["in"] = 1,
        ["cm"] = 2.54,
        ["mm"] = 25.4,
        ["pt"] = Paper.PointsPerInch,
    };

    public PrintFormat Format { get; init; }

    public double WidthInches { get; init; } = 3.5;

    public int DotsPerInch { get; init; } = 600;

    /// <summary>Whether a figure has its title above it. A paper gives it in the caption.</summary>
    public bool Titles { get; init; }

    public bool Latex { get; init; }

    /// <summary>The figures to draw, by the names of their files. All if empty.</summary>
    public IReadOnlyList<string> Figures { get; init; } = [];

    public string? XLabel { get; init; }

    public string? YLabel { get; init; }

    /// <summary>Algorithms or curves, in the order of the legend.</summary>
    public IReadOnlyList<string> Legend { get; init; } = [];

    /// <summary>Files to look in first for letters that the bundled font lacks.</summary>
    public IReadOnlyList<string> Fonts { get; init; } = [];

    public string Extension => $".{Format.ToString().ToLowerInvariant()}";

    /// <summary>Reads a length with its unit, such as 89mm.</summary>
    public static double Inches(string width) =>
        width.Trim().ToLowerInvariant() is [.. var number, var first, var second]
        && UnitsPerInch.TryGetValue($"{first}{second}", out var perInch)
        && double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && value / perInch is >= Narrowest and <= Widest and var inches
            ? inches
            : throw new InputException(
                $"--width {width}: this takes a length from {Narrowest}in to {Widest}in, with its unit: in, cm, mm or pt. "
                    + "A journal's column is 3.5in."
            );

    public void Check()
    {
        if (Latex && Format == PrintFormat.Svg)
        {
            throw new InputException("--latex: LaTeX cannot include SVG figures. Use --format pdf or png.");
        }

        var finest = (int)(MostDotsAcross / WidthInches);
        if (Format == PrintFormat.Png && (DotsPerInch < CoarsestDots || DotsPerInch > finest))
        {
            throw new InputException(
                $"--dpi {DotsPerInch}: at this width a PNG takes from {CoarsestDots} to {finest}. Change it, or use --format pdf."
            );
        }
    }
}
