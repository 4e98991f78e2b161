using Stap.Reports.Figures;

namespace Stap.Reports.Pages;

/// <summary>What a report says, without layout. Every string in the model is plain text, never markup.</summary>
internal sealed record ReportPage(string Title, string Subtitle, IReadOnlyList<Section> Sections)
{
    public IEnumerable<Block> Blocks => Sections.SelectMany(section => section.Blocks);

    public IEnumerable<Figure> Figures => Blocks.OfType<FigureBlock>().SelectMany(block => block.Figures);
}

internal sealed record Section(string Heading, IReadOnlyList<Block> Blocks);

internal abstract record Block;

internal sealed record ParagraphBlock(string Text) : Block;

internal sealed record NoteBlock(string Text, bool Warning = false) : Block;

/// <summary>One figure, or several in a grid that follows the width of the window.</summary>
internal sealed record FigureBlock(params IReadOnlyList<Figure> Figures) : Block;

/// <summary>A listing that is folded away behind its summary.</summary>
internal sealed record CodeBlock(string Summary, string Code) : Block;

internal sealed record LinksBlock(IReadOnlyList<PageLink> Links) : Block;

/// <summary>A link to a file, by its path from the page's folder. It cannot name a URL.</summary>
internal sealed record PageLink(string Text, string RelativePath, string Description = "");
