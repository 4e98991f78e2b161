using Stap.Numerics;
using Stap.Recordings;

namespace Stap.Tests.Recordings;

public sealed class CfarTests
{
    private static readonly Radar OneSample = new(new SensorArray([0]), pulses: 1);
    private static readonly SplitMatrix One = SplitMatrix.Identity(1);

    [Fact]
    public void Training_cells_are_the_nearest_outside_the_guard_and_a_tie_goes_to_shorter_range()
    {
        var window = new RangeWindow(Cells: 20, Guard: 2, TrainingCount: 3, ReferenceCount: 4, Stride: 2);

        Assert.Equal([7, 13, 6], window.Training(10));
        Assert.Equal([4, 5, 6], window.Training(1));
        Assert.Equal([16, 15, 14], window.Training(19));
    }

    [Fact]
    public void Reference_cells_lie_a_stride_apart_beyond_the_training_cells()
    {
        var window = new RangeWindow(Cells: 20, Guard: 2, TrainingCount: 3, ReferenceCount: 4, Stride: 2);

        Assert.Equal([15, 4, 17, 2], window.Reference(10, window.Training(10)));
        Assert.Equal([8, 10, 12, 14], window.Reference(1, window.Training(1)));
    }

    [Fact]
    public void Cell_averaging_has_the_textbook_factor()
    {
        // (1 + α)⁻² = 0.01 gives α = 9 on the sum of two cells.
        var threshold = new Cfar(new() { Pfa = 0.01 }).Threshold(OneSample.Physical, One, Cells(50, 1, 2));

        Assert.Equal(9 * (1 + 4), threshold, 1e-9);
    }

    [Fact]
    public void The_ordered_statistic_ignores_a_second_target_among_the_reference_cells()
    {
        // For the smaller of two cells, 2 / (2 + α) = 0.01 gives α = 198.
        var threshold = new Cfar(
            new()
            {
                Method = CfarMethod.Os,
                Quantile = 0.5,
                Pfa = 0.01,
            }
        ).Threshold(OneSample.Physical, One, Cells(50, 1000, 2));

        Assert.Equal(198 * 4, threshold, 1e-6);
    }

    [Fact]
    public void The_test_for_a_hermitian_form_is_cell_averaging_when_the_form_is_a_power()
    {
        var cfar = new Cfar(new() { Pfa = 0.01 });
        var marginal = Math.Sqrt(cfar.Threshold(OneSample.Physical, One, Cells(0, 1, 2)));

        Assert.Equal(marginal * marginal, cfar.Threshold(OneSample.Virtual, One, Cells(marginal, 1, 2)), 1e-6);
    }

    private static SplitMatrix Cells(params double[] amplitudes) =>
        SplitMatrix.Create(1, amplitudes.Length, (_, cell) => amplitudes[cell]);
}
