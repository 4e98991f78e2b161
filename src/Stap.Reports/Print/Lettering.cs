using System.Globalization;
using System.Text;
using OxyPlot;
using SixLabors.Fonts;
using SixLabors.Fonts.Unicode;
using Stap.Reports.Figures;

namespace Stap.Reports.Print;

/// <summary>
/// The fonts of print. Liberation Sans is bundled, so Latin, Greek and Cyrillic need no font on the machine, and it has
/// the widths of Helvetica, by which figures are laid out. The user's fonts come before it, and the machine's after it.
/// </summary>
internal sealed class Lettering
{
    private readonly Font bundled;
    private readonly Font font;
    private readonly List<FontFamily> given;
    private readonly Dictionary<Rune, FontFamily?> fallbacks = [];
    private readonly Dictionary<string, TextOutline> outlines = [];

    /// <exception cref="InputException">A file is missing, or is no font.</exception>
    public Lettering(IEnumerable<string> fontFiles)
    {
        var family = new FontCollection().Add(new MemoryStream(BundledFont), CultureInfo.InvariantCulture);
        bundled = family.CreateFont(TextOutline.Em);
        given = [.. fontFiles.SelectMany(Load)];
        font = given is [var first, ..] ? first.CreateFont(TextOutline.Em) : bundled;
    }

    public static byte[] BundledFont { get; } = Asset.Bytes("LiberationSans-Regular.ttf");

    /// <summary>The characters met so far that no font has, and that were drawn as boxes.</summary>
    public IReadOnlyList<Rune> Missing => [.. fallbacks.Where(found => found.Value is null).Select(found => found.Key)];

    public IEnumerable<string> GivenNames => given.Select(family => PlainText.Printable(family.Name));

    /// <summary>Whether the bundled font sets the text letter by letter, from left to right.</summary>
    public bool IsSimple(string text) => given.Count == 0 && IsBundled(text);

    /// <summary>The length of a line, in units of its size.</summary>
    public double Advance(string text) => Outline(text).Advance;

    /// <summary>The outlines of a label's letters, where they stand on the page.</summary>
    public Shape ShapeOf(Label label)
    {
        var outline = Outline(label.Text);
        ScreenPoint Placed(ScreenPoint point)
        {
            var along = label.Size * (point.X - (label.Anchor * outline.Advance));
            var down = label.Size * point.Y;
            return label.At + (label.IsUpright ? new ScreenVector(down, -along) : new(along, down));
        }

        return new([.. outline.Contours.Select(contour => new Contour([.. contour.Points.Select(Placed)]))], label.Colour);
    }

    private static List<FontFamily> Load(string path)
    {
        try
        {
            var collection = new FontCollection();
            var isCollection = Path.GetExtension(path).ToLowerInvariant() is ".ttc" or ".otc";
            var culture = CultureInfo.InvariantCulture;
            return isCollection ? [.. collection.AddCollection(path, culture)] : [collection.Add(path, culture)];
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new InputException(
                $"--font {path}: this cannot be read as a font ({fault.Message.TrimEnd('.')}). Name a .ttf, .otf or .ttc file.",
                fault
            );
        }
    }

    private static bool Has(Font font, Rune rune) =>
        font.TryGetGlyphs(new CodePoint(rune.Value), out var glyphs) && glyphs[0].GlyphMetrics.GlyphType != GlyphType.Fallback;

    private static bool Has(FontFamily family, Rune rune)
    {
        try
        {
            return Has(family.CreateFont(TextOutline.Em), rune);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // A machine may have fonts that are damaged, or that hold only bitmaps. Another may still serve.
            return false;
        }
    }

    private bool IsBundled(string text) =>
        text.EnumerateRunes()
            .All(rune => rune.Value is < 0x300 or (>= 0x370 and < 0x530) or (>= 0x1E00 and < 0xFB00) && Has(bundled, rune));

    /// <summary>The machine's fonts are searched only if they are needed, and those without serifs first.</summary>
    private IEnumerable<FontFamily> Candidates()
    {
        foreach (var family in given.Append(bundled.Family).Concat(fallbacks.Values.OfType<FontFamily>().Distinct().ToList()))
        {
            yield return family;
        }

        var installed = SystemFonts.Families.OrderBy(family => !family.Name.Contains("Sans", StringComparison.Ordinal));
        foreach (var family in installed.ThenBy(family => family.Name, StringComparer.Ordinal))
        {
            yield return family;
        }
    }

    private FontFamily? FallbackFor(Rune rune)
    {
        if (!fallbacks.TryGetValue(rune, out var found))
        {
            fallbacks[rune] = found = Candidates().Where(family => Has(family, rune)).Cast<FontFamily?>().FirstOrDefault();
        }

        return found;
    }

    private TextOutline Outline(string text)
    {
        if (!outlines.TryGetValue(text, out var outline))
        {
            var lacking = (TextOutline.Gauge + text).EnumerateRunes().Where(rune => !Has(font, rune));
            outline = TextOutline.Of(text, font, [.. lacking.Select(FallbackFor).OfType<FontFamily>().Distinct()]);

            // The layout left room for the bundled font, so a wider one is condensed.
            var room = given.Count > 0 && IsBundled(text) ? TextOutline.Of(text, bundled, []).Advance : outline.Advance;
            outlines[text] = outline = outline.Within(room);
        }

        return outline;
    }
}
