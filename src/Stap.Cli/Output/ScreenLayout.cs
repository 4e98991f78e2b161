using System.Text;
using System.Text.RegularExpressions;
using Spectre.Console;

namespace Stap.Cli.Output;

/// <summary>Fits text and tables to a screen, and breaks lines only at spaces.</summary>
internal static partial class ScreenLayout
{
    // Spectre's simple border puts a space on either side of a cell, and one more between cells and at the edges.
    private const int ColumnGap = 3;

    // A column of prose is not squeezed below this to make room for another.
    private const int LeastProse = 16;

    /// <summary>A word that is longer than the width, such as a path, stays whole on a line of its own.</summary>
    public static string Wrap(string text, int width) =>
        string.Join('\n', text.Split('\n').Select(line => WrapLine(line, width)));

    /// <summary>
    /// The columns of each part of a table, with their widths. A table that cannot fit goes on in further parts, which
    /// repeat the columns that name its rows.
    /// </summary>
    /// <param name="rows">The cells, with the headers first.</param>
    /// <param name="namingColumns">How many columns name a row.</param>
    /// <param name="width">The screen's width.</param>
    public static IEnumerable<(int Column, int Width)[]> Parts(IReadOnlyList<string[]> rows, int namingColumns, int width)
    {
        var columns = Enumerable.Range(0, rows[0].Length).Select(index => Column.Of(rows, index)).ToList();
        var part = columns[..namingColumns];
        foreach (var column in columns.Skip(namingColumns))
        {
            if (part.Count > namingColumns && Total(part.Append(column).Select(each => each.Least)) > width)
            {
                yield return Fit(part, width);
                part = columns[..namingColumns];
            }

            part.Add(column);
        }

        yield return Fit(part, width);
    }

    private static int Total(IEnumerable<int> widths) => 1 + widths.Sum(width => width + ColumnGap);

    /// <summary>The room to spare goes first to the columns that it saves from wrapping at all.</summary>
    private static (int, int)[] Fit(List<Column> columns, int width)
    {
        var isCramped = Total(columns.Select(column => column.Least)) > width;
        var widths = columns.ToDictionary(column => column, column => isCramped ? column.LongestWord : column.Least);
        foreach (var (served, column) in columns.OrderBy(column => column.Natural - widths[column]).ToList().Index())
        {
            var share = Math.Max(0, width - Total(widths.Values)) / (columns.Count - served);
            widths[column] = Math.Min(column.Natural, widths[column] + share);
        }

        return [.. columns.Select(column => (column.Index, widths[column]))];
    }

    private static string WrapLine(string line, int width)
    {
        var (wrapped, used) = (new StringBuilder(), 0);
        foreach (Match match in SpacedWord().Matches(line))
        {
            var isFull = used > 0 && used + match.Value.GetCellWidth() > width;
            var piece = isFull ? match.Value.TrimStart(' ') : match.Value;
            wrapped.Append(isFull ? "\n" : "").Append(piece);
            used = (isFull ? 0 : used) + piece.GetCellWidth();
        }

        return wrapped.ToString();
    }

    // A value stays with its interval.
    [GeneratedRegex(" *[^ ]+( ± ?[^ ]+)?")]
    private static partial Regex SpacedWord();

    private sealed record Column(int Index, int LongestWord, int Least, int Natural)
    {
        public static Column Of(IReadOnlyList<string[]> rows, int index)
        {
            int[] widths = [.. rows.Select(row => row[index].GetCellWidth())];
            var longestWord = rows.SelectMany(row => Wrap(row[index], 0).Split('\n')).Max(word => word.GetCellWidth());
            var prose = Math.Min(LeastProse, widths.Skip(1).DefaultIfEmpty().Max());
            return new(index, Math.Max(1, longestWord), Math.Max(1, Math.Max(longestWord, prose)), Math.Max(1, widths.Max()));
        }
    }
}
