using System.Globalization;
using System.Text;
using System.Xml.Linq;
using OxyPlot;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Plain text, wrapped to a width. It never passes through OxyPlot, which would read _{ } and ^{ } as markup.</summary>
internal sealed class TextBlock
{
    private readonly List<string> lines = [];
    private readonly double size;
    private readonly bool bold;

    public TextBlock(string text, double size, double maxWidth = double.PositiveInfinity, bool bold = false)
    {
        (this.size, this.bold) = (size, bold);
        var rest = PlainText.Printable(text).Replace('\n', ' ').Replace('\t', ' ');
        while (rest.Length > 0)
        {
            var length = LengthOfFirstLine(rest, maxWidth);
            lines.Add(rest[..length]);
            rest = rest[length..];
        }
    }

    public double Width => lines.Select(line => Measure(line.TrimEnd())).DefaultIfEmpty().Max();

    public double Height => lines.Count * LineHeight;

    private double LineHeight => 1.2 * size;

    /// <summary>Draws the block with its middle at the height y.</summary>
    public XElement Draw(double x, double y, string anchor = "start", string colour = Svg.Ink)
    {
        // Renderers disagree about dominant-baseline, so the baseline is placed by hand.
        var firstBaseline = y - ((Height - LineHeight) / 2) + (0.35 * size);
        return Svg.Element(
                "g",
                ("font-size", size),
                ("font-weight", bold ? "bold" : null),
                ("text-anchor", anchor),
                ("fill", colour)
            )
            .With(lines.Select((line, i) => Svg.Element("text", ("x", x), ("y", firstBaseline + (i * LineHeight))).With(line)));
    }

    /// <summary>Draws the block centred on a point, reading upwards.</summary>
    public XElement DrawUpright(double x, double y) =>
        Draw(0, 0, "middle").With(new XAttribute("transform", $"translate({Svg.Number(x)} {Svg.Number(y)}) rotate(-90)"));

    private int LengthOfFirstLine(string text, double maxWidth)
    {
        var (length, lastBreak, width) = (0, 0, 0.0);
        while (length < text.Length)
        {
            var character = StringInfo.GetNextTextElement(text, length);
            width += Measure(character);
            if (width > maxWidth && length > 0)
            {
                return lastBreak > 0 ? lastBreak : length;
            }

            length += character.Length;
            lastBreak = character is " " or "-" or "/" ? length : lastBreak;
        }

        return length;
    }

    private double Measure(string text) => text.EnumerateRunes().Sum(Measure);

    private double Measure(Rune rune)
    {
        if (!rune.IsAscii)
        {
            // The metrics cover no other script, so err on the wide side. Latin, Greek and Cyrillic come first in Unicode.
            return size
                * (
                    rune.Value < 0x530 || rune.Value == '−' ? 0.72
                    : rune.IsBmp ? 1
                    : 1.3
                );
        }

        StandardFonts.Helvetica.GetFont(bold, false).Measure(rune.ToString(), size, out var width, out _);
        return width;
    }
}
