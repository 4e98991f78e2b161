namespace Stap.Reports.Pages;

/// <summary>Ways to bring a table within a width in characters.</summary>
internal static class TableFitting
{
    private const int ColumnGap = 3;

    /// <summary>Leaves out these columns, in this order, for as long as the table is too wide.</summary>
    public static TableBlock Dropping(this TableBlock table, int width, params IEnumerable<string> headers) =>
        headers.Aggregate(table, (kept, header) => kept.Width() > width ? kept.Without(header) : kept);

    public static TableBlock Without(this TableBlock table, params IReadOnlyCollection<string> headers) =>
        table.Only([.. Enumerable.Range(0, table.Headers.Count).Where(column => !headers.Contains(table.Headers[column]))]);

    /// <summary>Deals the columns out to as many tables as they need. Each repeats the key columns.</summary>
    public static IEnumerable<TableBlock> Split(this TableBlock table, int width)
    {
        var widths = table.Widths();
        List<int> columns = [.. Enumerable.Range(0, table.KeyColumns)];
        for (var column = table.KeyColumns; column < widths.Length; column++)
        {
            if (columns.Count > table.KeyColumns && Total(columns.Append(column).Select(i => widths[i])) > width)
            {
                yield return table.Only(columns);
                columns = columns[..table.KeyColumns];
            }

            columns.Add(column);
        }

        yield return table.Only(columns);
    }

    public static int[] Widths(this TableBlock table) =>
        [.. table.Headers.Select((header, column) => table.Column(column).Append(header).Max(cell => cell.Text.Length))];

    private static int Width(this TableBlock table) => Total(table.Widths());

    private static int Total(IEnumerable<int> widths) => widths.Sum(width => width + ColumnGap) + 1;

    private static TableBlock Only(this TableBlock table, List<int> columns) =>
        table with
        {
            Headers = columns.ConvertAll(column => table.Headers[column]),
            Rows = [.. table.Rows.Select(row => columns.ConvertAll(column => row[column]))],
            KeyColumns = columns.Count(column => column < table.KeyColumns),
        };
}
