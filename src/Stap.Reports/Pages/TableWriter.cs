using System.Globalization;

namespace Stap.Reports.Pages;

internal static class TableWriter
{
    private const int MostRowsWithoutFilter = 25;

    /// <summary>Further rows wait in a template, which costs no layout, until report-tables.js scrolls to them.</summary>
    private const int RowsShownAtFirst = 200;

    public static string Write(TableBlock table)
    {
        var numeric = table.Headers.Select((_, column) => table.IsNumeric(column)).ToList();
        var headers = table.Headers.Select(
            (header, column) =>
                $"<th scope=\"col\"{Class(numeric[column], Tone.Neutral)}>"
                + $"<button type=\"button\">{Html.Text(header)}</button></th>"
        );
        var rows = table.Rows.Select(row => Row(row, numeric)).ToList();
        var isLong = rows.Count > MostRowsWithoutFilter;
        const string Filter = """
            <div class="table-tools">
            <input type="search" placeholder="Filter rows" aria-label="Filter rows"><output></output></div>
            """;
        return $"""
            <div class="table{(isLong ? " long" : "")}">{(isLong ? Filter : "")}
            <div class="table-scroll"><table><thead><tr>{string.Concat(headers)}</tr></thead>
            <tbody>{string.Concat(rows.Take(RowsShownAtFirst))}</tbody></table></div>
            <template>{string.Concat(rows.Skip(RowsShownAtFirst))}</template></div>
            """;
    }

    private static string Row(IReadOnlyList<Cell> row, List<bool> numeric)
    {
        var cells = numeric.Select((isNumeric, column) => Data(row.ElementAtOrDefault(column) ?? "", isNumeric));
        return $"<tr>{string.Concat(cells)}</tr>\n";
    }

    private static string Data(Cell cell, bool numeric)
    {
        var value =
            cell.SortValue is { } number && number != cell.Written
                ? string.Create(CultureInfo.InvariantCulture, $" data-value=\"{number:G9}\"")
                : "";
        return $"<td{Class(numeric, cell.Tone)}{value}>{Html.Text(cell.Text)}</td>";
    }

    private static string Class(bool numeric, Tone tone)
    {
        var classes =
            (numeric ? "num" : "")
            + tone switch
            {
                Tone.Good => " good",
                Tone.Bad => " bad",
                _ => "",
            };
        return classes.Length == 0 ? "" : $" class=\"{classes.Trim()}\"";
    }
}
