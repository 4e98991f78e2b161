using Stap.Reports.Pages;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>The page of one experiment, on simulated or on recorded cells.</summary>
internal static class ExperimentReport
{
    private const int MostLines = 20_000;
    private const int MostReasons = 30;

    public static IEnumerable<OutputFile> Files(ExperimentResults results) =>
        [
            .. ReportFiles.Of(Page(results)),
            .. ClaimsTable.Files([results]),
            .. results.Presentation.Ranking is not null && Ranking.Of(results) is { } ranking
                ? [new RankingTable(ranking).File()]
                : Array.Empty<OutputFile>(),
        ];

    /// <summary>The warnings that a reader must see first, the ranking if one is given, and the figures.</summary>
    public static IEnumerable<Block> Findings(ExperimentResults results, Ranking? ranking)
    {
        var table = ranking is null ? null : new RankingTable(ranking).Table();
        var grids = RankingFigures.Of(ranking);
        return
        [
            .. results.Warnings.Select(warning => new NoteBlock(warning, Warning: true)),
            .. table is null ? [] : new Block[] { new ParagraphBlock(table.Caption), table },
            new FigureBlock(grids),
            .. ResultText.Stoppages(results, failed: true).Take(MostReasons).Select(text => new NoteBlock(text, Warning: true)),
            .. ResultText.Stoppages(results, failed: false).Take(MostReasons).Select(text => new NoteBlock(text)),
            new FigureBlock([.. grids.Count > 0 ? new ResultFigures(results).Requested() : new ResultFigures(results).All()]),
        ];
    }

    public static ReportPage Page(ExperimentResults results)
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
                    [.. ResultText.Legend(results).Select(line => new NoteBlock(line)), .. Findings(results, Ranking.Of(results))]
                ),
                .. ReportFiles.SectionOf("Claims", ClaimsTable.Of([results])),
                .. ReportFiles.SectionOf("Table", cut, table with { Rows = [.. table.Rows.Take(MostLines)] }),
                .. ReportFiles.SectionOf("Scene and patterns", PictureFigures.Of(results)),
                ReportFiles.Provenance(results.Manifest, results.Manifest.Data is null ? "Experiment" : "Setup"),
            ]
        );
    }
}
