using Stap.Reports.Pages;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>Each claim with its measured figure and its verdict.</summary>
internal static class ClaimsTable
{
    /// <summary>Null if there are no claims.</summary>
    public static TableBlock? Of(IEnumerable<ExperimentResults> studies)
    {
        List<IReadOnlyList<Cell>> rows =
        [
            .. from study in studies
            from verdict in study.Verdicts
            select new Cell[]
            {
                verdict.Claim,
                verdict.Measure,
                Cell.Number(verdict.Figure ?? double.NaN, "0.00"),
                verdict.Bound,
                new(
                    verdict.Text,
                    Tone: verdict.Holds switch
                    {
                        true => Tone.Good,
                        false => Tone.Bad,
                        null => Tone.Neutral,
                    }
                ),
            },
        ];
        return rows.Count == 0
            ? null
            : new(["claim", "measure", "figure", "needed", "verdict"], rows)
            {
                Name = "claims",
                Caption = "Each claim with its measured figure.",
                KeyColumns = 2,
            };
    }

    public static IEnumerable<OutputFile> Files(IEnumerable<ExperimentResults> studies) =>
        Of(studies) is not { } table
            ? []
            :
            [
                new("claims.csv", stream =>
                    Csv.Write(
                        stream,
                        table
                            .Rows.Select(row =>
                                row.Select(cell => cell.SortValue is { } number ? Csv.Number(number) : Csv.Text(cell.Text))
                            )
                            .Prepend(table.Headers)
                    )
                ),
            ];
}
