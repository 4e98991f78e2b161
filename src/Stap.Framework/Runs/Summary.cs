using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Stap.Hosting;

namespace Stap.Runs;

/// <summary>
/// Means and 95% intervals from the values of each trial. An interval in decibels comes from the delta method, so it is
/// symmetric and finite.
/// </summary>
internal sealed class Summary(Layout layout, SampleStore store, Shard shard)
{
    // A target in a perfect null has a ratio of zero or of rounding error. Both are reported as 200 dB down.
    private const double LeastRatio = 1e-20;

    private readonly Dictionary<int, double> quantiles = [];

    public IReadOnlyList<ResultRow> Rows() =>
        [
            .. layout.Rows.Select(row =>
            {
                var (labelled, value, influences) = Estimate(row);
                var scale = layout.Scales[row.Scale];
                return influences is null ? labelled : WithValue(labelled, value, influences, scale.Minimum, scale.Maximum);
            }),
        ];

    public IReadOnlyList<ResultRow> Differences()
    {
        var baselines = layout.Rows.Where(row => row.Algorithm == layout.Baseline).ToDictionary(row => (row.Point, row.Metric));
        return baselines.Count == 0 ? [] : [.. layout.Rows.Select(row => Difference(row, baselines[(row.Point, row.Metric)]))];
    }

    public IReadOnlyList<string> Warnings() =>
        [
            .. from rows in layout.Rows.DistinctBy(row => (row.Algorithm, row.Point)).GroupBy(row => row.Algorithm)
            let designs = rows.SelectMany(SamplesOf)
            let unconverged = designs.Count(sample => !sample.Converged)
            where unconverged > 0
            select $"{rows.Key}: the solver did not converge in {unconverged} of {designs.Count()} designs, "
                + "where its last estimate was used. See its iterations and tolerance.",
        ];

    private IEnumerable<Sample> SamplesOf(LayoutRow row) =>
        store[row.Key] is var samples && samples.Stoppage?.Trial < row.Trials
            ? []
            : shard.TrialsOf(row.Trials).Select(trial => samples[trial]);

    private ResultRow Difference(LayoutRow row, LayoutRow baseline)
    {
        var (labelled, value, influences) = Estimate(row);
        var (other, otherValue, otherInfluences) = Estimate(baseline);
        return influences is null ? labelled
            : otherInfluences is null ? labelled with { Status = Faults.Skipped + "the baseline has no value" }
            : layout.Scales[row.Scale].IsPerDomain && labelled.Domain != other.Domain
                ? labelled with
                {
                    Status = Faults.Skipped + "the domains differ",
                }
            : WithValue(labelled, value - otherValue, [.. influences.Zip(otherInfluences, (a, b) => a - b)], null, null);
    }

    /// <summary>A row's value, and each trial's first-order part in it: null if the row has no value.</summary>
    private (ResultRow Labelled, double Value, double[]? Influences) Estimate(LayoutRow row)
    {
        var samples = store[row.Key];
        var labelled = layout.Blank(row) with { Domain = samples.Domain };
        var values = SamplesOf(row).Select(sample => sample.Value).ToArray();
        if (values.Length == 0)
        {
            return samples.Stoppage is { } stop && stop.Trial < row.Trials
                ? (labelled with { Status = stop.Status, Domain = stop.Domain }, 0, null)
                : (labelled with { Status = Faults.Skipped + "this shard has no trials" }, 0, null);
        }

        var (mean, averaging) = (values.Sum() / values.Length, layout.Scales[row.Scale].Averaging);
        if (averaging == Averaging.Mean)
        {
            return (labelled, mean, values);
        }

        var sign = averaging == Averaging.Decibels ? 1 : -1;
        var slope = mean > LeastRatio ? sign * 10 / Math.Log(10) / mean : 0;
        foreach (ref var value in values.AsSpan())
        {
            value *= slope;
        }

        return (labelled, sign * Decibels.FromPower(Math.Max(mean, LeastRatio)), values);
    }

    private ResultRow WithValue(ResultRow row, double value, double[] influences, double? least, double? most)
    {
        var half =
            influences.Length < 2
                ? double.NaN
                : Quantile(influences.Length - 1) * Math.Sqrt(influences.Variance() / influences.Length);
        return row with
        {
            Value = value,
            Low = Math.Max(value - half, least ?? double.NegativeInfinity),
            High = Math.Min(value + half, most ?? double.PositiveInfinity),
            Trials = influences.Length,
        };
    }

    private double Quantile(int freedom)
    {
        if (!quantiles.TryGetValue(freedom, out var quantile))
        {
            quantiles[freedom] = quantile = freedom > 10_000 ? Normal.InvCDF(0, 1, 0.975) : StudentT.InvCDF(0, 1, freedom, 0.975);
        }

        return quantile;
    }
}
