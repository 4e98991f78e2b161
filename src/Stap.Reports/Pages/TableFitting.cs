namespace Stap.Reports.Pages;

/// <summary>A table's size in characters.</summary>
internal static class TableFitting
{
    private const int ColumnGap = 3;

    public static int[] Widths(this TableBlock table) =>
        [.. table.Headers.Select((header, column) => table.Column(column).Append(header).Max(cell => cell.Text.Length))];

    /// <summary>Leaves out these columns, in this order, for as long as the table is too wide.</summary>
    public static TableBlock Dropping(this TableBlock table, int width, IEnumerable<string> headers) =>
        headers.Aggregate(table, (kept, header) =>
            kept.Widths().Sum(own => own + ColumnGap) >= width ? kept.Without(header) : kept
        );

    public static TableBlock Without(this TableBlock table, string? header)
    {
        var columns = Enumerable.Range(0, table.Headers.Count).Where(column => table.Headers[column] != header).ToList();
        return table with
        {
            Headers = columns.ConvertAll(column => table.Headers[column]),
            Rows = [.. table.Rows.Select(row => columns.ConvertAll(column => row[column]))],
            KeyColumns = columns.Count(column => column < table.KeyColumns),
        };
    }
}
