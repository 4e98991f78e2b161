using System.Globalization;
using System.Xml.Linq;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Plain text, wrapped to a width.</summary>
internal sealed class TextBlock
{
    private const double BoldWidening = 1.1;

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
            Width = Math.Max(Width, Measure(lines[^1].TrimEnd()));
            rest = rest[length..];
        }
    }

    public double Width { get; }

    public double Height => lines.Count * LineHeight;

    /// <summary>Helvetica's, from the space to the tilde, in thousandths of its size.</summary>
    private static ReadOnlySpan<short> AsciiWidths =>
        [
            278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
            556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
            1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
            667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
            333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
            556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
        ];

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
        var length = 0;
        var lastBreak = 0;
        var width = 0.0;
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

    private double Measure(string text)
    {
        var width = 0.0;
        foreach (var rune in text.EnumerateRunes())
        {
            // Other letters err on the wide side. Latin, Greek and Cyrillic come first in Unicode.
            width += rune.Value switch
            {
                >= ' ' and <= '~' => AsciiWidths[rune.Value - ' '] / 1000.0,
                '−' or '–' => 0.584,
                < 0x530 => 0.72,
                <= char.MaxValue => 1,
                _ => 1.3,
            };
        }

        return width * size * (bold ? BoldWidening : 1);
    }
}
