using Stap.Reports.Pages;

namespace Stap.Cli.Output;

/// <summary>A summary of results fits the screen, or 80 columns in a log. Its CSV files are there for programs.</summary>
internal static class NarrowOutput
{
    private const int LogWidth = 80;

    public static void Paragraph(this Terminal terminal, string text) => terminal.Narrow().Line(text);

    /// <summary>Shows a table, without as many of its spare columns as it takes to fit.</summary>
    public static void Fitted(this Terminal terminal, TableBlock? table, params IEnumerable<string> spareColumns)
    {
        if (table?.Dropping(terminal.OutputWidth ?? LogWidth, spareColumns) is { } kept)
        {
            terminal.Narrow().Table(kept, kept.KeyColumns);
        }
    }

    /// <summary>How many tables it takes to show all columns but the spare ones.</summary>
    public static int PartsOf(this Terminal terminal, TableBlock table, IEnumerable<string> spareColumns)
    {
        var width = terminal.OutputWidth ?? LogWidth;
        var kept = table.Dropping(width, spareColumns);
        string[][] cells = [[.. kept.Headers], .. kept.Rows.Select(row => row.Select(cell => cell.Text).ToArray())];
        return ScreenLayout.Parts(cells, kept.KeyColumns, width).Count();
    }

    private static Terminal Narrow(this Terminal terminal) =>
        terminal.OutputWidth is null ? new(terminal.Output, terminal.Error) { OutputWidth = LogWidth } : terminal;
}
