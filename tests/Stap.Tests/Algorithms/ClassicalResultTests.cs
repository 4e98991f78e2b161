using Stap.Numerics;

namespace Stap.Tests.Algorithms;

public class ClassicalResultTests
{
    [Theory]
    [InlineData(1, 35)]
    [InlineData(2, 52)]
    [InlineData(3, 69)]
    public void A_side_looking_uniform_array_obeys_Brennans_rule(int slope, int rank)
    {
        var evaluation = Fixture
            .Draw(
                $"{{ array: {{ type: ula, sensors: 18 }}, platform: {{ speed-mps: {125 * slope} }}, knowledge: {{ speed-error-mps: 0, crab-error-deg: 0 }} }}"
            )
            .Evaluate("matched");
        Assert.Equal(rank, evaluation.Measure("clutter-rank"));
        Assert.All(["brennan", "ebt", "robust"], rule =>
            Assert.Equal(rank, evaluation.Measure($"{{ type: clutter-rank, rank: {rule} }}"), 1e-9)
        );
    }

    [Theory]
    [InlineData(12)]
    [InlineData(24)]
    [InlineData(100)]
    public void SMI_loses_what_Reed_Mallett_and_Brennan_predict(int samples)
    {
        const int Dimension = 12,
            Trials = 4000;
        var row = Fixture.Run(
            $"{{ trials: {Trials}, algorithms: [smi], metrics: [sinr-loss], scenario: {{ array: {{ type: ula, sensors: 3 }}, pulses: 4, training: {samples} }} }}"
        )[0];

        // The share of the optimum SINR is Beta(L + 2 − NM, NM − 1).
        var share = new MathNet.Numerics.Distributions.Beta(samples + 2 - Dimension, Dimension - 1);
        var standardError = share.StdDev / Math.Sqrt(Trials);
        Assert.Equal((samples + 2.0 - Dimension) / (samples + 1), Decibels.ToPower(-row.Value), 4 * standardError);
        Assert.Equal(1, (row.High - row.Value) / (1.96 * 10 / Math.Log(10) * standardError / share.Mean), 0.1);
    }

    [Theory]
    [InlineData("{ speed-mps: 125 }")]
    [InlineData("{ speed-mps: 250 }")]
    [InlineData("{ speed-mps: 125, crab-deg: 180 }")]
    public void DPCA_is_optimal_when_the_platform_moves_whole_spacings(string platform) =>
        Assert.Equal(1, Fixture.Draw($"{{ array: ula, platform: {platform} }}").Evaluate("dpca").ShareOfOptimum, 1e-3);

    [Fact]
    public void Adaptive_DPCA_keeps_cancelling_where_the_fixed_one_cannot()
    {
        var draw = Fixture.Draw("{ array: ula, training: 20, platform: { speed-mps: 100 }, target: { doppler: 0.3 } }");
        Assert.InRange(draw.Evaluate("adpca", new(0.3, 0)).ShareOfOptimum, 0.4, 1);
        Assert.InRange(draw.Evaluate("dpca", new(0.3, 0)).ShareOfOptimum, 0, 0.1);
    }

    [Theory]
    [InlineData("smi", 1e-9)]
    [InlineData("pc", 1e-3)]
    [InlineData("{ type: mdt, bins: 18, loading: 1e-6 }", 1e-6)]
    public void Full_rank_methods_reach_the_optimum_with_known_covariance(string algorithm, double tolerance) =>
        Assert.Equal(1, Fixture.Draw("{ training: known }").Evaluate(algorithm).ShareOfOptimum, tolerance);

    [Fact]
    public void The_eigenvalue_rule_counts_the_ridge_of_a_known_covariance() =>
        Assert.Equal(
            27,
            Fixture.Draw("{ training: known }").Evaluate("matched").Measure("{ type: clutter-rank, rank: eigenvalues }")
        );
}
