using Stap.Reports.Pages;

namespace Stap.Reports.Print;

/// <summary>A table as LaTeX: in parts if it is wider than a page, and over several pages if it is longer than one.</summary>
internal sealed class LatexTable(TableBlock table, LatexText text)
{
    private const int MostRows = 2000;

    // In characters and lines of \small on a page.
    private const int PageWidth = 100;
    private const int PageLines = 45;
    private const int LongestLine = 30;
    private const int ColumnGap = 3;

    private readonly int[] widths = table.Widths();

    public static string Of(TableBlock table, LatexText text, string label)
    {
        var cut = table.Rows.Count > MostRows ? $" These are the first {MostRows} of {table.Rows.Count} rows." : "";
        var writer = new LatexTable(table with { Rows = [.. table.Rows.Take(MostRows)] }, text);
        return string.Join(
            '\n',
            writer
                .Parts()
                .Select(
                    (columns, part) =>
                        writer.Write(
                            columns,
                            part == 0
                                ? $@"\caption{{{text.Of(table.Caption + cut)}}}\label{{{label}}}"
                                : @"\caption{Further columns.}"
                        )
                )
        );
    }

    private static string Line(IEnumerable<string> cells) => $@"{string.Join(" & ", cells)} \\";

    /// <summary>The columns of each part. All repeat the key columns.</summary>
    private IEnumerable<List<int>> Parts()
    {
        List<int> columns = [.. Enumerable.Range(0, table.KeyColumns)];
        for (var column = table.KeyColumns; column < widths.Length; column++)
        {
            var width = columns.Append(column).Sum(each => Math.Min(widths[each], LongestLine) + ColumnGap);
            if (columns.Count > table.KeyColumns && width > PageWidth + ColumnGap)
            {
                yield return columns;
                columns = columns[..table.KeyColumns];
            }

            columns.Add(column);
        }

        yield return columns;
    }

    private string Write(List<int> columns, string caption)
    {
        var layout = string.Concat(columns.Select(Alignment));
        var head = $"\\hline\n{Line(columns.Select(column => text.Of(table.Headers[column])))}\n\\hline";
        var rows = table.Rows.Select(row => columns.Select(column => Write(row.ElementAtOrDefault(column) ?? "")));
        var body = string.Join('\n', rows.Select(Line));
        return table.Rows.Sum(row => 1 + (row.Max(cell => cell.Text.Length) / (LongestLine + 1))) > PageLines
            ? $$"""
                \begingroup\small
                \begin{longtable}{{{layout}}}
                {{caption}}\\
                {{head}}
                \endfirsthead
                {{head}}
                \endhead
                \hline
                \endfoot
                {{body}}
                \end{longtable}\endgroup

                """
            : $$"""
                \begin{table}[htbp]
                \centering\small\setlength{\belowcaptionskip}{4pt}
                {{caption}}
                \begin{tabular}{{{layout}}}
                {{head}}
                {{body}}
                \hline
                \end{tabular}
                \end{table}

                """;
    }

    private string Alignment(int column) =>
        widths[column] > LongestLine ? "p{14em}"
        : table.Column(column).Any(cell => (cell.SortValue ?? cell.Written) is not null) ? "r"
        : "l";

    private string Write(Cell cell) =>
        text.Of((cell.SortValue ?? cell.Written) is null ? cell.Text : cell.Text.Replace('-', '−'));
}
