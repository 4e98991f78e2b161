using Stap.Domains;

namespace Stap.Recordings;

/// <summary>Thresholds that hold the false-alarm rate in homogeneous Gaussian interference, for any filter.</summary>
/// <remarks>
/// A range profile has other weights in each cell, so its values are not alike and its tail is heavier than exponential.
/// Here the weights of the cell under test are applied to reference cells that did not train them. Given the weights,
/// all these outputs have one distribution, and the textbook factors are exact.
/// </remarks>
internal sealed class Cfar(CfarSettings settings)
{
    private readonly Memo orderedFactors = new();

    /// <summary>The output that the first cell of a window must exceed. The others are its reference cells.</summary>
    public double Threshold(Domain domain, SplitMatrix weights, SplitMatrix window)
    {
        var count = window.Columns - 1;
        if (count == 0)
        {
            return double.PositiveInfinity;
        }

        if (domain.Kind != DomainKind.Physical)
        {
            return FormThreshold(domain.FormOf(weights), window);
        }

        var powers = window.AdjointTimes(weights).RowEnergies()[1..];
        if (settings.Method == CfarMethod.Ca)
        {
            return powers.Sum() * (Math.Pow(settings.Pfa, -1.0 / count) - 1);
        }

        var rank = (int)Math.Ceiling(settings.Quantile * count);
        Array.Sort(powers);
        return powers[rank - 1] * orderedFactors.Get(count, () => OrderedFactor(count, rank));
    }

    /// <summary>
    /// P(Σ λᵢuᵢ > level) for u uniform on the simplex. The recurrence is de Boor's for the integral of a B-spline with
    /// knots λ, and only ever averages probabilities.
    /// </summary>
    private static double SimplexExceedance(IReadOnlyList<double> eigenvalues, double level)
    {
        Span<double> chances = stackalloc double[eigenvalues.Count + 1];
        var above = eigenvalues.Count(value => value > level);
        chances.Fill(1);
        chances[0] = 0;
        for (var low = above; low < eigenvalues.Count; low++)
        {
            var deficit = level - eigenvalues[low];
            for (var high = 1; high <= above; high++)
            {
                var excess = eigenvalues[high - 1] - level;
                chances[high] = ((excess * chances[high]) + (deficit * chances[high - 1])) / (excess + deficit);
            }
        }

        return chances[above];
    }

    /// <summary>
    /// Rohling's: the false-alarm rate at a factor α is the product of (n − i) / (n − i + α) over i below the rank.
    /// </summary>
    private double OrderedFactor(int count, int rank) =>
        Math.Exp(
            LevelAtPfa(
                logFactor =>
                    Enumerable
                        .Range(0, rank)
                        .Aggregate(1.0, (chance, i) => chance * (count - i) / (count - i + Math.Exp(logFactor))),
                -50,
                50
            )
        );

    /// <summary>
    /// Cell averaging for an indefinite form xᴴWx. Gaussian cells X are as likely as any unitary mixture of them, so given
    /// XXᴴ the first cell's output is uᴴ(XᴴWX)u, with u uniform on the sphere. For W = wwᴴ this is the usual test.
    /// </summary>
    private double FormThreshold(HermitianForm form, SplitMatrix window)
    {
        var beams = form.Beams?.AdjointTimes(window) ?? window;
        var eigenvalues = new Eigensystem(beams.AdjointTimes(form.Core * beams)).Values;
        return LevelAtPfa(level => SimplexExceedance(eigenvalues, level), eigenvalues[^1], eigenvalues[0]);
    }

    private double LevelAtPfa(Func<double, double> exceedance, double low, double high)
    {
        for (var halving = 0; halving < 40; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = exceedance(middle) > settings.Pfa ? (middle, high) : (low, middle);
        }

        return high;
    }
}
