using Stap.Numerics;

namespace Stap.Tests.Simulation;

public class MetricTests
{
    [Theory]
    [InlineData("lsmi")]
    [InlineData("rtska")]
    [InlineData("fd-sa-stap")]
    [InlineData("vs-pc")]
    public void Simulated_cells_confirm_the_required_SNR_in_each_domain(string algorithm)
    {
        const int Cells = 20_000;
        var scene = Fixture.Scene(
            "{ array: { type: coprime, n1: 1, n2: 3 }, pulses: 6, training: 30, channel-errors: { gain: 0.05, phase-deg: 3 } }"
        );
        var target = new AngleDoppler(0.3, 0);
        var evaluation = scene.Draw(0)[0].Evaluate(algorithm, target);
        var snr = 1 / evaluation.Measure("{ type: required-snr, pd: 0.7, pfa: 0.02 }");

        var (domain, truth, random) = (evaluation.Design.Domain, evaluation.Truth, new RandomStream(5));
        var weights = Domain.AtUnitGain(evaluation.Design.Weights, domain.SplitSteering(target))!;
        double[] Outputs(double power)
        {
            var echoes = truth.SplitSteering(scene.Radar.Physical, target) * random.NextWhite(1, Cells).Scale(Math.Sqrt(power));
            var cells = truth.Factor(scene.Radar.Physical).Colour(random.NextWhite(scene.Radar.Dimension, Cells)) + echoes;
            return
            [
                .. Enumerable
                    .Range(0, Cells)
                    .Select(cell =>
                        domain.Output(weights, new(scene.Radar, evaluation.Training.Knowledge, cells.SelectColumns(cell)))
                    ),
            ];
        }

        var threshold = Outputs(0).OrderDescending().ElementAt(Cells / 50);
        Assert.Equal(0.7, Outputs(snr).Count(output => output > threshold) / (double)Cells, 0.02);
        Assert.Equal(
            0.7,
            evaluation.Measure(FormattableString.Invariant($"{{ type: pd, pfa: 0.02, snr-db: {Decibels.FromPower(snr)} }}")),
            1e-5
        );
    }

    [Fact]
    public void The_snapshot_error_follows_its_theory()
    {
        var rows = Fixture.Run(
            """
            trials: 1000
            algorithms: [matched]
            scenario: { training: 20 }
            metrics:
              - { type: snapshot-error, label: simulated }
              - { type: snapshot-error, label: predicted, form: predicted }
              - { type: snapshot-error, label: whitened, form: whitened }
            """
        );
        Assert.Equal(1, Decibels.ToPower(rows[0].Value - rows[1].Value), 0.1);
        Assert.Equal(3 * 17, rows[2].Value, 1.5);
    }

    [Fact]
    public void Coverage_metrics_agree_with_a_fine_sweep_of_the_SINR()
    {
        // Without clutter the SINR would be NM = 108. The notch is symmetric about zero Doppler, and one cycle is 250 m/s.
        var usable = Fixture
            .Run(
                "{ trials: 1, algorithms: [optimum], "
                    + "sweep: { scenario.target.doppler: { from: 0.0005, to: 0.4995, points: 500 } } }"
            )
            .Select(row => row.Value >= Decibels.FromPower(108) - 5)
            .ToList();
        var rows = Fixture.Run(
            "{ trials: 1, algorithms: [optimum], metrics: [{ type: mdv, points: 256 }, { type: usable-doppler, points: 1000 }] }"
        );

        Assert.Equal(usable.IndexOf(true) * 0.001 * 250, rows[0].Value, 0.25);
        Assert.Equal(usable.Count(isUsable => isUsable) / 500.0, rows[1].Value, 1e-9);
    }

    [Fact]
    public void The_optimum_has_no_loss_in_any_domain_even_with_channel_errors() =>
        Assert.All(
            Fixture.Run(
                """
                trials: 2
                scenario: { pulses: 6, channel-errors: { gain: 0.1, phase-deg: 10 } }
                algorithms: [optimum]
                metrics: [sinr-loss]
                sweep: { algorithms.optimum.domain: [physical, virtual, reduced-virtual, smoothed-virtual] }
                """
            ),
            row => Assert.True(row is { Low: >= 0, Value: >= 0 and < 1e-8 } && row.Domain == row.Point.Values.Single())
        );

    [Theory]
    [InlineData("cpis: { count: 10 }, knowledge: { measured-speed-mps: 125, measured-crab-deg: 0 }", 0.1)]
    [InlineData("cpis: { count: 10, reuse: false }, knowledge: { measured-speed-mps: 125, measured-crab-deg: 0 }", 1)]
    [InlineData("cpis: { count: 10, speed-drift-mps: 7 }", 1)]
    public void The_dictionary_is_rebuilt_only_when_measurements_leave_its_ranges(string scenario, double share) =>
        Assert.Equal(
            share,
            Fixture.Run($"{{ trials: 2, algorithms: [rtska], metrics: [rebuilds], scenario: {{ {scenario} }} }}")[0].Value,
            1e-12
        );
}
