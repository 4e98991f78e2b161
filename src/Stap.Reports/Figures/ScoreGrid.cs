namespace Stap.Reports.Figures;

/// <summary>Named rows against named columns. A cell shows its value, and is darker the worse that is.</summary>
/// <param name="Stem">The file name without its extension.</param>
/// <param name="Title">Drawn above the grid.</param>
/// <param name="Columns">The columns' names.</param>
/// <param name="Rows">From the top down.</param>
/// <param name="Edges">The values, ascending and at most five, at which the shade changes.</param>
internal sealed record ScoreGrid(
    string Stem,
    string Title,
    IReadOnlyList<string> Columns,
    IReadOnlyList<ScoreRow> Rows,
    IReadOnlyList<double> Edges
) : Figure(Stem, Title)
{
    public bool LowerIsBetter { get; init; }

    public string Unit { get; init; } = "";
}

/// <summary>A value for each column, or NaN where there is none.</summary>
internal sealed record ScoreRow(string Label, IReadOnlyList<double> Values);
