using System.CommandLine;
using Stap.Cli.Output;
using Stap.Reports;
using Stap.Reports.Print;

namespace Stap.Cli.Commands;

internal static class ReportCommand
{
    private const int MostLettersNamed = 20;

    public static Command Create(Invocation invocation)
    {
        var folder = new Argument<string>("DIR") { Description = "The output folder of a finished run." };
        var command = new Command("report", "Draw a run's report again, or its figures for print. No plugins are needed.")
        {
            folder,
        };
        var print = new PrintArguments();
        print.All.ToList().ForEach(command.Options.Add);
        command.SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(folder);
            if (print.AnyIn(parsed))
            {
                Print(invocation.Terminal, root, parsed.GetValue(print.Out) ?? Path.Combine(root, "print"), print.Read(parsed));
            }
            else
            {
                invocation.Terminal.Note($"Wrote {Report.Write(root)}.");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Print(Terminal terminal, string root, string output, PrintOptions options)
    {
        var (figures, missing) = new Printer(options).Print(root, output);
        if (missing.Count > 0)
        {
            terminal.Warn(
                $"no font here has {string.Join(' ', missing.Take(MostLettersNamed))}, so boxes stand for them. "
                    + "Name a font that does with --font FILE."
            );
        }

        terminal.Note(
            $"Wrote {figures} figure{(figures == 1 ? "" : "s")} to {output}."
                + (options.Latex ? $" {LatexFiles.DocumentFile} there shows them with the tables." : "")
        );
    }
}
