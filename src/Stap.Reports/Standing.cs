namespace Stap.Reports;

/// <summary>One algorithm's line of a ranking.</summary>
/// <param name="Cases">The rows of each case, in the same order for all who are ranked together.</param>
/// <param name="Costs">Each case's score, signed so that lower is better. It is infinite if a row has no value.</param>
internal sealed record Standing(IReadOnlyList<IReadOnlyList<ResultRow>> Cases, IReadOnlyList<double> Costs)
{
    public int Rank { get; init; }

    /// <summary>The median time per design, or NaN if it was not measured.</summary>
    public double TimeMs { get; init; }

    public string Algorithm => Cases[0][0].Algorithm;

    public string Domain =>
        Cases.SelectMany(rows => rows).Select(row => row.Domain).Where(domain => domain.Length > 0).Distinct().ToList() switch
        {
            [] => "",
            [var only] => only,
            _ => "several",
        };

    public double Median { get; } = MedianOf(Costs);

    public double Worst { get; } = Costs.Max();

    public IReadOnlyList<ResultRow> WorstCase => Cases[Costs.Index().MaxBy(cost => cost.Item).Index];

    public int Served => Costs.Count(double.IsFinite);

    /// <summary>Unlike an interpolated quantile, this takes infinite costs.</summary>
    public static double MedianOf(IEnumerable<double> costs)
    {
        double[] sorted = [.. costs.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
