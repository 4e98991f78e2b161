namespace Stap.Domains;

/// <summary>Sums along the lags of any whole pulse times, by looking up the lag of each element.</summary>
internal sealed class PulsePairs(LagAxis space, LagAxis time) : ILagSums
{
    private readonly int sensors = space.Samples.Count;
    private readonly int pulses = time.Samples.Count;

    public SplitMatrix Sums(SplitMatrix matrix)
    {
        var table = new SplitMatrix(space.Count, time.Count);
        AddAlongLags(matrix, table, toMatrix: false);
        return table;
    }

    public SplitMatrix OuterSums(SplitMatrix snapshots) => Sums(snapshots.Gram());

    public SplitMatrix Expand(SplitMatrix table)
    {
        var matrix = new SplitMatrix(sensors * pulses, sensors * pulses);
        AddAlongLags(matrix, table, toMatrix: true);
        return matrix;
    }

    private void AddAlongLags(SplitMatrix matrix, SplitMatrix table, bool toMatrix)
    {
        for (var column = 0; column < matrix.Columns; column++)
        {
            var sensorLags = space.PairIndex.AsSpan(column % sensors * sensors, sensors);
            for (var pulse = 0; pulse < pulses; pulse++)
            {
                var pulseLag = time.PairIndex[(column / sensors * pulses) + pulse];
                Add(matrix.Real(column)[(pulse * sensors)..], table.Real(pulseLag), sensorLags);
                if (!matrix.IsReal)
                {
                    Add(matrix.Imaginary(column)[(pulse * sensors)..], table.Imaginary(pulseLag), sensorLags);
                }
            }
        }

        void Add(Span<double> run, Span<double> lags, ReadOnlySpan<int> indices)
        {
            for (var row = 0; row < indices.Length; row++)
            {
                (toMatrix ? ref run[row] : ref lags[indices[row]]) = run[row] + lags[indices[row]];
            }
        }
    }
}
