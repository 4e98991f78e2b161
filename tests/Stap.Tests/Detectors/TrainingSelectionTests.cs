using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Detectors;

public class TrainingSelectionTests
{
    [Fact]
    public void Screening_wins_back_what_three_targets_in_the_training_cells_cost()
    {
        var sinrs = Fixture
            .Run(
                """
                trials: 40
                scenario: { training: 80, heterogeneity: { target-snr-db: 20 } }
                algorithms: [lsmi, { type: lsmi, label: screened, selection: gip }]
                sweep: { scenario.heterogeneity.targets: [0, 3] }
                """
            )
            .ToDictionary(row => $"{row.Algorithm} {row.Point.Values.Single()}", row => row.Value);

        Assert.InRange(sinrs["lsmi 0"] - sinrs["lsmi 3"], 10, 100);
        Assert.InRange(sinrs["lsmi 0"] - sinrs["screened 3"], 0, 1.5);
        Assert.InRange(sinrs["lsmi 0"] - sinrs["screened 0"], -0.1, 0.3);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(40)]
    public void Screening_drops_a_weak_cell_that_is_unlike_the_rest_and_keeps_a_strong_one_that_is_not(int pulses)
    {
        var radar = new Radar(new SensorArray([0, 1]), pulses);
        var cells = Close.RandomMatrix(radar.Dimension, 30, seed: 3);
        var amplitudes = 1000 * Close.RandomMatrix(1, 30, seed: 4);
        (amplitudes[0, 7], amplitudes[0, 20]) = (0, 1500);
        cells += radar.Steering(new(0.1, 0.1)).ToColumnMatrix() * amplitudes;
        cells.SetColumn(7, cells.Column(7) + (10 * radar.Steering(new(-0.3, 0))));

        var kept = Fixture.Catalog.Create<ITrainingSelector>("gip").Choose(new(radar, new(new(125), 2, 1), cells));

        Assert.DoesNotContain(7, kept);
        Assert.Contains(20, kept);
        Assert.InRange(kept.Count, 27, 29);
    }

    [Theory]
    [InlineData("power", new[] { 1, 2, 4 })]
    [InlineData("{ type: power, keep: weakest, share: 0.4 }", new[] { 0, 3 })]
    [InlineData("nearest", new[] { 0, 1, 2, 3, 4 })]
    public void Cells_are_chosen_by_their_power_or_their_distance(string selection, int[] expected)
    {
        var cells = Matrix<Complex>.Build.DenseOfRowArrays([1, 5, new(0, -4), 2, 3]);

        var kept = Fixture
            .Catalog.Create<ITrainingSelector>(selection)
            .Choose(new(new(new SensorArray([0]), 1), new(new(125), 2, 1), cells));

        Assert.Equal(expected, kept);
    }
}
