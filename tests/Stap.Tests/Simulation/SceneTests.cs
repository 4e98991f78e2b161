using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Stap.Numerics;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Simulation;

public class SceneTests
{
    private const string Small = "array: { type: custom, positions: [0, 1, 3] }, pulses: 4";
    private const string Hard = "jammers: [{ azimuth-deg: 30, jnr-db: 10 }], clutter: { cnr-db: 10, patches: 7, motion-mps: 15 }";

    [Fact]
    public void Jammers_are_white_in_Doppler_and_clutter_motion_tapers_the_pulse_lags()
    {
        var truth = Fixture.Draw($"{{ {Small}, {Hard} }}").Truth;
        Complex Correlation(int pulses, int spacings) =>
            (pulses == 0 ? (10 * Phase(0.25 * spacings)) + (spacings == 0 ? 1 : 0) : 0)
            + (
                Math.Exp(-2 * Math.Pow(Math.PI * 0.06 * pulses, 2))
                * Enumerable
                    .Range(-3, 7)
                    .Aggregate(Complex.Zero, (sum, patch) =>
                        sum + (10.0 / 7 * Phase(0.5 * double.SinPi(patch / 6.0) * (pulses + spacings)))
                    )
            );

        int[] positions = [0, 1, 3];
        Close.Matrices(
            Matrix<Complex>.Build.Dense(12, 12, (a, b) => Correlation((a / 3) - (b / 3), positions[a % 3] - positions[b % 3])),
            truth.SplitCovariance(truth.Radar.Physical)
        );

        // The virtual domain reaches twice as far in lag: its first and last coordinates are (−3, −3) and (3, 3).
        var domain = truth.Radar.Virtual;
        var unfold = Matrix<Complex>.Build.DenseOfColumnVectors(
            Matrix<Complex>.Build.DenseIdentity(49).EnumerateColumns().Select(domain.ToLags)
        );
        Assert.Equal(
            0,
            ((unfold * truth.Covariance(domain) * unfold.ConjugateTranspose())[48, 0] - Correlation(6, 6)).Magnitude,
            1e-10
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("channel-errors: { gain: 0.3, phase-deg: 30 }")]
    [InlineData("channel-errors: { gain: 0.3, phase-deg: 30 }, heterogeneity: { power-spread-db: 2 }")]
    public void The_sample_covariance_converges_to_the_truth(string extra)
    {
        var draw = Fixture.Draw($"{{ {Small}, {Hard}, training: 20000, {extra} }}");
        Close.Matrices(draw.Truth.Covariance(draw.Truth.Radar.Physical), draw.Training().SplitCovariance, 0.03);
    }

    [Fact]
    public void A_known_covariance_gives_snapshots_whose_covariance_is_exact()
    {
        var draw = Fixture.Draw($"{{ {Small}, {Hard}, training: known, channel-errors: {{ gain: 0.1 }} }}");
        Close.Matrices(draw.Truth.Covariance(draw.Truth.Radar.Physical), draw.Training().SplitCovariance);
    }

    [Fact]
    public void Channel_errors_have_the_stated_deviations()
    {
        var scene = Fixture.Scene("{ pulses: 1, channel-errors: { gain: 0.03, phase-deg: 2 } }");
        var gains = Enumerable
            .Range(0, 500)
            .SelectMany(trial => scene.Draw(trial)[0].Truth.Steering(scene.Radar.Physical, new(0, 0)))
            .ToList();
        Assert.Equal(0.03, gains.Select(gain => gain.Magnitude).StandardDeviation(), 0.002);
        Assert.Equal(2, gains.Select(gain => double.RadiansToDegrees(gain.Phase)).StandardDeviation(), 0.12);
    }

    [Fact]
    public void Measurements_fill_their_error_ranges_and_misjudged_ranges_scatter_around_the_true_ones()
    {
        var scene = Fixture.Scene("{ pulses: 1, knowledge: { speed-misjudgement: 0.2 } }");
        var known = Enumerable.Range(0, 2000).Select(trial => scene.Draw(trial)[0].Knowledge).ToList();
        Assert.InRange(known.Max(each => Math.Abs(each.Measured.SpeedMps - 125)), 1.98, 2);
        Assert.InRange(known.Max(each => Math.Abs(each.Measured.CrabDeg)), 0.99, 1);
        Assert.Equal(0.4, known.Select(each => each.SpeedErrorMps).StandardDeviation(), 0.03);
        Assert.All(known, each => Assert.Equal(1, each.CrabErrorDeg));
    }

    [Fact]
    public void A_back_lobe_mirrors_the_ridge_at_its_level_and_keeps_the_CNR()
    {
        var patches = Fixture
            .Draw("{ platform: { crab-deg: 30 }, clutter: { patches: 7, element-pattern: cosine, back-lobe-db: -20 } }")
            .Truth.Scatterers;
        var (front, side, back) = (patches[3], patches[5], patches[10]);
        Assert.Equal(1e4, patches.Sum(patch => patch.Power), 1e-8);
        Assert.Equal(0.25, side.Power / front.Power, 1e-12);
        Assert.Equal(0.01, back.Power / front.Power, 1e-12);
        Assert.Equal(-0.25, back.Location.Doppler, 1e-12);
    }

    [Fact]
    public void Clutter_power_varies_by_cell_as_asked()
    {
        var levels = CellPowers("heterogeneity: { power-spread-db: 10 }, clutter: { cnr-db: 80 }").Select(Decibels.FromPower);
        Assert.Equal(10, levels.StandardDeviation(), 0.6);
    }

    [Theory]
    [InlineData("discrete-rate: 0.2, discrete-db: 90", 400, 60)]
    [InlineData("targets: 3, target-snr-db: 90", 3, 0)]
    public void Outliers_appear_in_as_many_cells_as_asked(string outliers, int cells, int tolerance) =>
        Assert.InRange(
            CellPowers($"heterogeneity: {{ {outliers} }}").Count(power => power > 1e5),
            cells - tolerance,
            cells + tolerance
        );

    [Fact]
    public void More_samples_extend_the_same_draw()
    {
        var (few, many) = (Fixture.Draw("{ training: 3 }").Snapshots.Value, Fixture.Draw("{ training: 9 }").Snapshots.Value);
        Close.Matrices(few.ToMatrix(), many.SelectColumns(0, 1, 2));
    }

    private static Complex Phase(double cycles) => Complex.FromPolarCoordinates(1, Math.Tau * cycles);

    private static IEnumerable<double> CellPowers(string scenario) =>
        Fixture.Draw($"{{ training: 2000, {scenario} }}").Snapshots.Value.Adjoint().RowEnergies().Select(energy => energy / 108);
}
