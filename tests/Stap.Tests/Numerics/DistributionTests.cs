using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Stap.Numerics;

namespace Stap.Tests.Numerics;

public class DistributionTests
{
    [Fact]
    public void Normal_draws_follow_the_normal_distribution_into_the_tail()
    {
        const int Count = 2_000_000;
        var random = new RandomStream(7);
        double[] draws = [.. Enumerable.Range(0, Count).Select(_ => random.NextNormal())];
        foreach (var level in new[] { -4, -3.7, -2, -0.5, 0, 0.1, 1, 3, 3.7, 4 })
        {
            var expected = Normal.CDF(0, 1, level);
            Assert.Equal(
                expected,
                draws.Count(draw => draw < level) / (double)Count,
                4.5 * Math.Sqrt(expected * (1 - expected) / Count)
            );
        }
    }

    [Theory]
    [InlineData(1, 6.9)]
    [InlineData(2, 0.01)]
    [InlineData(18, 60)]
    [InlineData(100, 80)]
    [InlineData(1000, 1200)]
    public void Equal_eigenvalues_give_the_Erlang_tail_where_partial_fractions_divide_by_zero(int count, double threshold)
    {
        var form = new QuadraticForm([.. Enumerable.Repeat(3.0, count)], new double[count]);
        var expected = SpecialFunctions.GammaUpperRegularized(count, threshold);
        Assert.Equal(expected, form.Exceedance(3 * threshold, snr: 0), 1e-7 * expected);
    }

    [Theory]
    [InlineData(-3, 0)]
    [InlineData(0, 0)]
    [InlineData(9, 0)]
    [InlineData(9, 1e4)]
    public void An_indefinite_form_is_a_difference_of_exponentials(double threshold, double snr)
    {
        // The signal lies along the first eigenvector, and so only raises that eigenvalue.
        double up = 2 * (1 + (0.5 * snr)),
            down = 5;
        var expected =
            threshold >= 0 ? up / (up + down) * Math.Exp(-threshold / up) : 1 - (down / (up + down) * Math.Exp(threshold / down));
        Assert.Equal(expected, new QuadraticForm([2, -down], [0.5, 0]).Exceedance(threshold, snr), 1e-7 * expected);
    }
}
