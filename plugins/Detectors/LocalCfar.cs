namespace Stap.Plugins.Detectors;

/// <summary>The cell's output over the mean of its neighbours' outputs, each with its own weights.</summary>
/// <remarks>
/// The textbook factor gives up to 30 times too many false alarms here, for two reasons. With about as many training cells as
/// the clutter's rank, one cell's weights can be far worse than the next one's. What a cell's weights pass of its reference
/// cells, its leak, shows that, so each neighbour's output is scaled to this cell's leak. And compression correlates
/// neighbours, so fewer of them count.
/// </remarks>
internal sealed class LocalCfar(LocalCfar.Options options) : IDetector
{
    // A leak's own error mostly cancels, since neighbours share their reference cells. This share was set by simulation.
    private const double UnsharedError = 0.25;

    public int Neighbours => options.Cells;

    public bool ReadsCellUnderTest => false;

    public double Threshold(CellTest test)
    {
        if (test.ReferenceDoubt is { } doubt)
        {
            test.Warn(doubt);
        }

        Span<double> outputs = stackalloc double[test.NeighbourCount];
        Span<double> leaks = stackalloc double[test.NeighbourCount];
        var count = 0;
        for (var i = 0; i < test.NeighbourCount; i++)
        {
            if (test.Neighbour(i) is { Output: > 0 } neighbour)
            {
                (outputs[count], leaks[count]) = (neighbour.Output, LogLeak(neighbour));
                count++;
            }
        }

        if (count == 0)
        {
            return double.PositiveInfinity;
        }

        var error = ScaleToOwnLeak(test, outputs[..count], leaks[..count]);
        var independent = Math.Max(1, 1 / (((double)test.DecorrelationCells / count) + error));
        return Mean(outputs[..count]) * independent * (Math.Pow(test.FalseAlarmRate, -1 / independent) - 1);
    }

    /// <summary>Returns the relative variance that the scaling adds. Without reference cells it does nothing.</summary>
    private static double ScaleToOwnLeak(CellTest test, Span<double> outputs, ReadOnlySpan<double> leaks)
    {
        var own = LogLeak(test);
        var usual = Mean(leaks);
        var spread = 0.0;
        if (!double.IsFinite(own + usual))
        {
            return 0;
        }

        foreach (var leak in leaks)
        {
            spread += (leak - usual) * (leak - usual) / leaks.Length;
        }

        // Leaks are believed as far as they spread beyond the error of a ratio of two of them. A small one is not believed: in
        // real clutter it more often comes from weak reference cells than from good weights.
        var error = 1.0 / test.ReferenceOutputs.Length;
        var trust = spread / (spread + (2 * error));
        for (var i = 0; i < outputs.Length; i++)
        {
            outputs[i] *= Math.Exp(trust * (Math.Max(own, usual) - leaks[i]));
        }

        return UnsharedError * trust * error;
    }

    private static double LogLeak(CellTest test) => Math.Log(Mean(test.ReferenceOutputs));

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
        [Range(2, 512), SearchRange(16, 128, IsLog = true)]
        [Description("The neighbours: the nearest cells outside the guard.")]
        public int Cells { get; init; } = 48;
    }
}
