using System.CommandLine;
using Stap.Reports;

namespace Stap.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Invocation invocation)
    {
        var folder = new Argument<string>("DIR") { Description = "The output folder of a finished run." };
        var command = new Command("report", "Draw a run's report and figures again. No plugins are needed.") { folder };
        command.SetAction(parsed =>
        {
            invocation.Terminal.Note($"Wrote {Report.Write(parsed.GetRequiredValue(folder))}.");
            return ExitCode.Done;
        });
        return command;
    }
}
