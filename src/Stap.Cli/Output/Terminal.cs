using Spectre.Console;
using Stap.Reports.Figures;
using Stap.Reports.Pages;

namespace Stap.Cli.Output;

/// <summary>Results go to standard output, and progress and messages to standard error. No text is ever read as markup.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool outputIsScreen = false, bool errorIsScreen = false)
{
    // Redirected tables are not wrapped, so that each row stays on one line for grep.
    private const int UnlimitedWidth = 10_000;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public static Terminal OfConsole() =>
        new(Console.Out, Console.Error, !Console.IsOutputRedirected, !Console.IsErrorRedirected);

    public void Line(string text) => output.WriteLine(PlainText.Printable(text));

    public void Note(string text) => error.WriteLine(PlainText.Printable(text));

    public void Warn(string text) => Note($"warning: {text}");

    public void Fail(string text) => Note($"error: {text}");

    /// <summary>The text of a page's table, if there is one.</summary>
    public void Table(TableBlock? table, int firstNumberColumn = int.MaxValue)
    {
        if (table is not null)
        {
            Table(table.Headers, table.Rows.Select(row => row.Select(cell => cell.Text).ToList()), firstNumberColumn);
        }
    }

    public void Table(
        IReadOnlyList<string> headers,
        IEnumerable<IReadOnlyList<string>> rows,
        int firstNumberColumn = int.MaxValue
    )
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (index, header) in headers.Index())
        {
            table.AddColumn(
                new TableColumn(Plain(header, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = index >= firstNumberColumn ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => Plain(cell, Style.Plain)));
        }

        if (outputIsScreen)
        {
            ConsoleOn(output, isScreen: true).Write(table);
            return;
        }

        using var text = new StringWriter();
        ConsoleOn(text, isScreen: false).Write(table);
        output.WriteLine(string.Join(output.NewLine, text.ToString().Split('\n').Select(line => line.TrimEnd())).TrimEnd());
    }

    /// <summary>Shows a bar with the time left on a screen, and an occasional line in a log.</summary>
    public T WithProgress<T>(string title, Func<IProgress<RunProgress>, T> work) =>
        !errorIsScreen
            ? work(new ProgressLog(this, title))
            : ConsoleOn(error, isScreen: true)
                .Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context => work(new ProgressBar(context.AddTask(Markup.Escape(PlainText.Printable(title))))));

    private static Text Plain(string text, Style style) => new(PlainText.Printable(text).ReplaceLineEndings(" "), style);

    private static IAnsiConsole ConsoleOn(TextWriter writer, bool isScreen)
    {
        var console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
                Interactive = isScreen ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        if (!isScreen)
        {
            console.Profile.Width = UnlimitedWidth;
        }

        return console;
    }

    private sealed class ProgressBar(ProgressTask task) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => (task.MaxValue, task.Value) = (Math.Max(1, value.Total), value.Done);
    }
}
