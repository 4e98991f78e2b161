namespace Stap.Plugins.Detectors;

/// <summary>The cell's output over the mean of its neighbours' outputs, each with its own weights.</summary>
/// <remarks>
/// The textbook factor gives up to 30 times too many false alarms here, for two reasons. With about as many training cells as
/// the clutter's rank, one cell's weights can be far worse than the next one's. The reference cells show that, so the level is
/// raised where they find this cell's weights worse than the neighbours'. And compression correlates neighbours, so fewer of
/// them count.
/// </remarks>
internal sealed class LocalCfar(LocalCfar.Options options) : IDetector
{
    public int Neighbours => options.Cells;

    public double Threshold(CellTest test)
    {
        double outputs = 0,
            relativeOutputs = 0;
        var count = 0;
        var references = test.ReferenceOutputs;
        for (var i = 0; i < test.NeighbourCount; i++)
        {
            var neighbour = test.Neighbour(i);
            if (neighbour.Output is > 0 and var output)
            {
                var passed = Mean(neighbour.ReferenceOutputs);
                (outputs, relativeOutputs, count) = (
                    outputs + output,
                    relativeOutputs + (passed > 0 ? output / passed : 0),
                    count + 1
                );
            }
        }

        if (count == 0)
        {
            return double.PositiveInfinity;
        }

        // Weights count as worse only beyond the standard error of a ratio of two such means.
        var withOwnWeights = references.IsEmpty
            ? 0
            : Mean(references) * relativeOutputs / (1 + Math.Sqrt(2.0 / references.Length));
        var independent = Math.Max(1, (double)count / test.DecorrelationCells);
        return Math.Max(outputs, withOwnWeights) / count * independent * (Math.Pow(test.FalseAlarmRate, -1 / independent) - 1);
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    internal sealed record Options
    {
        [Range(2, 512), Description("The neighbours: the nearest cells outside the guard.")]
        public int Cells { get; init; } = 48;
    }
}
