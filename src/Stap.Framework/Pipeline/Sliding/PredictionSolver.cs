using System.Runtime.CompilerServices;

namespace Stap.Pipeline;

/// <summary>The weights of <see cref="AutoregressiveInverse"/> along a stretch, for windows of one order.</summary>
internal sealed class PredictionSolver
{
    private readonly Stretch stretch;
    private readonly ChosenColumns cells;
    private readonly RunSums sums;
    private readonly RunLooks[] angles;
    private Scratch outputs;
    private Scratch unordered;

    private PredictionSolver(Stretch stretch, int order)
    {
        var radar = stretch.Cells.Radar;
        var pulsesInRun = AutoregressiveInverse.PulsesInRun(radar, order);
        this.stretch = stretch;
        cells = stretch.Cells.InPlace.AsComplex();
        sums = new(cells, radar.Array.Count, pulsesInRun);
        angles = RunLooks.ByAngle(radar, pulsesInRun, stretch.Cells.Looks);
    }

    public static void Filter(Stretch stretch, double loading, Func<int, int> orderFor)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(loading);
        var orders = stretch.Layout.Select(window => window.Training.Length).Distinct().ToDictionary(count => count, orderFor);
        foreach (var alike in Enumerable.Range(0, stretch.Windows).GroupBy(i => orders[stretch.TrainingColumns(i).Length]))
        {
            var solver = new PredictionSolver(stretch, alike.Key);
            int? last = null;
            foreach (var index in alike)
            {
                solver.Filter(index, loading, followsLast: last == index - 1);
                last = index;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Filter(int index, double loading, bool followsLast)
    {
        var window = stretch.Layout[index];
        var loadingOfSum = loading * window.Training.Length * sums.Runs;
        var sum = followsLast ? sums.MoveTo(window, loadingOfSum) : sums.Start(window.Training);
        if (CholeskyFactor.IfDefinite(sum, loadingOfSum) is not { } run)
        {
            return;
        }

        foreach (var angle in angles)
        {
            var gains = angle.Design(run);
            var rows = outputs.Take(angle.Places.Length, window.Filtered.Length, isReal: false);
            cells.Multiply(angle.Weights, window.Filtered, rows, ref unordered);
            stretch.Set(index, angle.Places, rows, gains);
        }
    }
}
