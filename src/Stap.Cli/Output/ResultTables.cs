using Stap.Reports;
using Stap.Hosting;

namespace Stap.Cli.Output;

/// <summary>Results as the terminal shows them.</summary>
internal static class ResultTables
{
    private const int MostLines = 60;

    public static void Print(Terminal terminal, ExperimentResults results)
    {
        terminal.Line(ResultText.Title(results));
        var points = results.Rows.Select(ResultText.PointOf).Distinct().ToList();
        var room = Math.Max(5, MostLines / results.Rows.DistinctBy(row => row.Algorithm).Count());
        var stride = (points.Count + room - 2) / (room - 1);
        var shown = points.Where((_, index) => points.Count <= room || index % stride == 0).ToHashSet();
        var table = ComparisonTable.Of(results, row => shown.Contains(ResultText.PointOf(row)));
        terminal.Table(new(table.Headers, table.Rows), table.FirstValueColumn);
        terminal.Line("");
        if (shown.Count < points.Count)
        {
            terminal.Line($"This shows {shown.Count} of {points.Count} points. results.csv has them all.");
        }

        foreach (var line in ResultText.Legend(results).Concat(Stoppages(results, failed: false)))
        {
            terminal.Line(line);
        }

        terminal.Table(ClaimsTable.Of([results]));
    }

    public static void PrintSuite(Terminal terminal, IReadOnlyList<ExperimentResults> studies)
    {
        terminal.Table(
            ["Study", "Trials", "Title"],
            studies.Select(study => new[] { study.Manifest.Name, ResultText.Trials(study), ResultText.Title(study) })
        );
        terminal.Table(ClaimsTable.Of(studies));
    }

    /// <summary>What was resumed, what did not converge and what failed.</summary>
    public static void Remarks(Terminal terminal, ExperimentResults results, string prefix)
    {
        results.Notes.ToList().ForEach(note => terminal.Note(prefix + note));
        results.Warnings.ToList().ForEach(warning => terminal.Warn(prefix + warning));
        Stoppages(results, failed: true).ToList().ForEach(failure => terminal.Fail(prefix + failure));
    }

    private static IEnumerable<string> Stoppages(ExperimentResults results, bool failed) =>
        results
            .Rows.Where(row => row.Status != Faults.Ok && row.Failed == failed)
            .GroupBy(row => row.Status, row => row.Algorithm)
            .Select(labels => $"{string.Join(", ", labels.Distinct())} {labels.Key}")
            .Take(MostLines);
}
