using Stap.Reports;
using Stap.Reports.Pages;
using Stap.Runs;

namespace Stap.Cli.Output;

/// <summary>A detection as the terminal shows it.</summary>
internal static class DetectionTables
{
    private const int MostTargetsEach = 10;

    public static void Print(Terminal terminal, DetectionSummary summary)
    {
        DetectionText.Facts(summary).ToList().ForEach(terminal.Paragraph);
        var peaks = DetectionText.Peaks(summary);
        var targets = DetectionText.Targets(summary, MostTargetsEach);
        terminal.Fitted(peaks, [.. Unvarying(peaks, "Peak CPI"), "Domain", .. Unvarying(peaks, "Spatial")]);
        terminal.Fitted(targets, Spare(targets));
        terminal.Line("");
        DetectionText.Legend(summary, MostTargetsEach).ToList().ForEach(terminal.Paragraph);
        foreach (var algorithm in summary.Algorithms.Where(algorithm => algorithm.Status != Faults.Ok))
        {
            Action<string> say = algorithm.HasFailed() ? terminal.Fail : terminal.Paragraph;
            say($"{algorithm.Label} {algorithm.Status}");
        }
    }

    /// <summary>The columns of the targets that a narrow screen can do without, in that order.</summary>
    private static IEnumerable<string> Spare(TableBlock? targets) =>
        [
            .. Unvarying(targets, "CPI"),
            .. targets?.Headers.Contains(DetectionText.AzimuthHeader) == true ? ["Spatial"] : Unvarying(targets, "Spatial"),
            DetectionText.ThresholdHeader,
            .. targets?.Headers.Contains(DetectionText.VelocityHeader) == true ? ["Doppler"] : Array.Empty<string>(),
        ];

    /// <summary>Those of the columns that say the same in every row, and so can be spared.</summary>
    private static IEnumerable<string> Unvarying(TableBlock? table, params string[] headers) =>
        table?.Headers.Where(
            (header, column) => headers.Contains(header) && table.Column(column).DistinctBy(cell => cell.Text).Count() == 1
        ) ?? [];
}
