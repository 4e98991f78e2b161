using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Stap.Tests.Detectors;

/// <summary>Detectors in Gaussian interference, where theory gives their rates.</summary>
public class DetectorTheoryTests
{
    private const string SixDimensions = "array: { type: ula, sensors: 2 }, pulses: 3";

    [Theory]
    [InlineData("amf", 8)]
    [InlineData("amf", 30)]
    [InlineData("kelly", 6)]
    [InlineData("kelly", 30)]
    [InlineData("ace", 8)]
    [InlineData("ace", 30)]
    public void A_threshold_from_the_closed_form_gives_its_rate(string detector, int training)
    {
        var row = Fixture.Run(
            $$"""
            trials: 4000
            test-cells: 12
            scenario: { {{SixDimensions}}, training: {{training}} }
            algorithms: [smi]
            detector: {{detector}}
            cfar: { pfa: 0.02 }
            metrics: [false-alarm-rate]
            """
        )[0];

        Assert.InRange(row.High - row.Low, 0, 0.008);
        Assert.Equal(0.02, row.Value, row.High - row.Low);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(0)]
    [InlineData(6)]
    public void Kellys_probability_of_detection_is_its_closed_form(int snrDb)
    {
        const int Dimension = 6,
            Cells = 12;
        const double Pfa = 0.02;
        var rows = Fixture.Run(
            $$"""
            trials: 2000
            test-cells: 16
            scenario: { {{SixDimensions}}, training: {{Cells}} }
            algorithms: [{ type: smi, detector: kelly }, optimum]
            metrics: [{ type: pd, pfa: 0.02, snr-db: {{snrDb}} }, sinr]
            """
        );

        // Kelly, 1986: given the loss factor, a Swerling 1 target only scales an F-distributed statistic.
        var sinr = Math.Pow(10, (rows.Single(row => row is { Algorithm: "optimum", Metric: "sinr" }).Value + snrDb) / 10);
        var (loss, freedom) = (new Beta(Cells - Dimension + 2, Dimension - 1), Cells - Dimension + 1);
        var odds = Math.Pow(Pfa, -1.0 / freedom) - 1;
        var expected = GaussLegendreRule.Integrate(
            rho => loss.Density(rho) * Math.Pow(1 + (odds / (1 + (rho * sinr))), -freedom),
            0,
            1,
            64
        );
        Assert.InRange(expected, 0.05, 0.95);
        Assert.Equal(expected, rows.Single(row => row is { Algorithm: "smi", Metric: "pd" }).Value, 0.02);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(60)]
    public void Local_holds_its_rate_within_a_factor_of_two_for_any_training_size(int training)
    {
        var row = Fixture.Run(
            $$"""
            trials: 12
            test-cells: 2500
            scenario: { array: { type: ula, sensors: 3 }, pulses: 4, training: {{training}} }
            algorithms: [lsmi]
            detector: local
            cfar: { pfa: 1e-3 }
            metrics: [false-alarm-rate]
            """
        )[0];

        Assert.InRange(row.Value, 0.5e-3, 2e-3);
    }

    [Fact]
    public void A_loaded_covariance_is_warned_of_and_a_filter_without_one_is_skipped()
    {
        var results = Experiment
            .Parse("{ trials: 1, algorithms: [lsmi, matched], detector: amf, metrics: [false-alarm-rate] }", Fixture.Catalog)
            .Run();

        Assert.Contains(results.Warnings, warning => warning.Contains("only with an unloaded sample covariance"));
        Assert.Equal(
            ["ok", "skipped: the detector needs a covariance, and this algorithm gives none"],
            results.Rows.Select(row => row.Status)
        );
    }
}
