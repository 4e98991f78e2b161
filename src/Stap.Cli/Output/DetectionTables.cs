using Stap.Reports;
using Stap.Hosting;
using Stap.Recordings;

namespace Stap.Cli.Output;

/// <summary>A detection as the terminal shows it.</summary>
internal static class DetectionTables
{
    private const int MostTargetsEach = 10;

    public static void Print(Terminal terminal, DetectionSummary summary)
    {
        DetectionText.Facts(summary).ToList().ForEach(terminal.Line);
        terminal.Table(DetectionText.Peaks(summary), firstNumberColumn: 2);
        terminal.Table(DetectionText.Targets(summary, MostTargetsEach), firstNumberColumn: 1);
        terminal.Line("");
        DetectionText.Legend(summary, MostTargetsEach).ToList().ForEach(terminal.Line);
        foreach (var algorithm in summary.Algorithms.Where(algorithm => algorithm.Status != Faults.Ok))
        {
            Action<string> say = algorithm.HasFailed() ? terminal.Fail : terminal.Line;
            say($"{algorithm.Label} {algorithm.Status}");
        }
    }
}
