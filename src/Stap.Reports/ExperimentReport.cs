using Stap.Reports.Pages;
using Stap.Hosting;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>The page of one experiment.</summary>
internal static class ExperimentReport
{
    private const int MostLines = 20_000;

    public static IEnumerable<OutputFile> Files(ExperimentResults results) =>
        [.. ReportFiles.Of(Page(results)), .. ClaimsTable.Files([results])];

    /// <summary>What a reader must know before trusting the figures.</summary>
    public static IEnumerable<Block> Cautions(ExperimentResults results) =>
        [
            .. results.Warnings.Select(warning => new NoteBlock(warning, Warning: true)),
            .. results
                .Rows.Where(row => row.Status != Faults.Ok)
                .DistinctBy(row => (row.Algorithm, row.Status))
                .Take(30)
                .Select(row => new NoteBlock($"{row.Algorithm} {row.Status}", row.Failed)),
        ];

    private static ReportPage Page(ExperimentResults results)
    {
        var table = ComparisonTable.Of(results, _ => true);
        var cut =
            table.Rows.Count > MostLines
                ? new NoteBlock($"These are the first {MostLines} of {table.Rows.Count} lines. results.csv has them all.")
                : null;
        return new(
            ResultText.Title(results),
            results.Presentation.Description ?? "",
            [
                .. ReportFiles.SectionOf(
                    "Results",
                    [
                        .. ResultText.Legend(results).Select(line => new NoteBlock(line)),
                        .. Cautions(results),
                        new FigureBlock([.. new ResultFigures(results).All()]),
                    ]
                ),
                .. ReportFiles.SectionOf("Claims", ClaimsTable.Of([results])),
                .. ReportFiles.SectionOf("Table", cut, new TableBlock(table.Headers, [.. table.Rows.Take(MostLines)])),
                .. ReportFiles.SectionOf("Scene and patterns", PictureFigures.Of(results)),
                ReportFiles.Provenance(results.Manifest, "Experiment"),
            ]
        );
    }
}
