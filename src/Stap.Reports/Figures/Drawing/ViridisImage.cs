using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Cells in the viridis colours, whose order holds in grey.</summary>
/// <param name="fractions">Fractions of the colour range, row by row from the top. NaN is transparent.</param>
/// <param name="width">The cells in a row.</param>
internal sealed class ViridisImage(float[] fractions, int width)
{
    /// <summary>One entry of the palette's 256, the first, is kept transparent.</summary>
    public const int Levels = 255;

    private static readonly OxyColor[] Palette = [OxyColors.White, .. OxyPalettes.Viridis(Levels).Colors];

    private readonly byte[] indices = Array.ConvertAll(fractions, fraction =>
        (byte)(float.IsNaN(fraction) ? 0 : 1 + Math.Clamp(fraction * Levels, 0, Levels - 1))
    );

    /// <summary>The colour at fractions of the width and height from the top left. A transparent cell is white.</summary>
    public OxyColor At(double across, double down) =>
        Palette[indices[(Cell(down, indices.Length / width) * width) + Cell(across, width)]];

    public byte[] ToPng() =>
        Png.Indexed(indices, width, [.. Palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]);

    private static int Cell(double fraction, int cells) => Math.Clamp((int)(fraction * cells), 0, cells - 1);
}
