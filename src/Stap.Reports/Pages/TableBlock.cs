using System.Globalization;

namespace Stap.Reports.Pages;

internal sealed record TableBlock(IReadOnlyList<string> Headers, IReadOnlyList<IReadOnlyList<Cell>> Rows) : Block;

/// <summary>Text that reads as a number sorts as one. For other text, such as "1.5 ms", give the number to sort by.</summary>
internal sealed record Cell(string Text, double? SortValue = null, Tone Tone = Tone.Neutral)
{
    public static implicit operator Cell(string text) => new(text);

    /// <summary>NaN gives an empty cell.</summary>
    public static Cell Number(double value, string format = "G5") =>
        double.IsNaN(value) ? new Cell("") : new Cell(value.ToString(format, CultureInfo.InvariantCulture), value);
}

internal enum Tone
{
    Neutral,
    Good,
    Bad,
}
