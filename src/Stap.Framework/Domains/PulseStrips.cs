using Stap.Numerics.Simd;

namespace Stap.Domains;

/// <summary>
/// Sums along the lags of uniform pulses. Strip n holds, for column sensor n, every row sensor at every pulse lag. A matrix
/// column is then one run of a strip, so the sums along pulse lags are vector sums.
/// </summary>
internal sealed class PulseStrips(LagAxis space, int pulses) : ILagSums
{
    private readonly int sensors = space.Samples.Count;

    private int Dimension => sensors * pulses;

    private int PulseLags => (2 * pulses) - 1;

    public SplitMatrix Sums(SplitMatrix matrix)
    {
        var strips = NewStrips();
        for (var pulse = 0; pulse < pulses; pulse++)
        {
            StripsOf(strips, pulse, Dimension).Add(matrix.All.ColumnRange(pulse * sensors, sensors), 1);
        }

        return Gather(strips);
    }

    public SplitMatrix OuterSums(SplitMatrix snapshots)
    {
        var strips = NewStrips();
        for (var pulse = 0; pulse < pulses; pulse++)
        {
            var upToPulse = snapshots.All.Slice(0, (pulse + 1) * sensors, 0, snapshots.Columns);
            StripsOf(strips, pulse, upToPulse.Rows).AddTimesAdjoint(upToPulse, upToPulse.From(pulse * sensors));
        }

        // Folding keeps the conjugate-symmetric part, so the negative pulse lags can stand in for the positive ones.
        // Those hold only what the padded products spilled, and get no weight.
        var weights = new double[strips.Rows];
        weights.AsSpan(0, Dimension).Fill(1);
        weights.AsSpan(0, Dimension - sensors).Fill(2);
        return Gather(strips.ScaleRows(weights));
    }

    public SplitMatrix Expand(SplitMatrix table)
    {
        var strips = NewStrips();
        AddAlongLags(strips, table.Transpose(), toStrips: true);
        var matrix = SplitMatrix.Padded(Dimension, Dimension, isReal: false);
        for (var column = 0; column < matrix.Columns; column++)
        {
            matrix.CopyRun(0, column, strips, (pulses - 1 - (column / sensors)) * sensors, column % sensors, matrix.Rows);
        }

        return matrix;
    }

    // The spare rows take the zero padding of the last run.
    private SplitMatrix NewStrips() => new((sensors * PulseLags) + Kernels.Padding, sensors);

    private Block StripsOf(SplitMatrix strips, int pulse, int rows) =>
        strips.All.Slice((pulses - 1 - pulse) * sensors, rows, 0, sensors);

    private SplitMatrix Gather(SplitMatrix strips)
    {
        var table = new SplitMatrix(PulseLags, space.Count);
        AddAlongLags(strips, table, toStrips: false);
        return table.Transpose();
    }

    /// <summary>Adds each pair of sensors in the strips to its lag's column of a transposed table, or the reverse.</summary>
    private void AddAlongLags(SplitMatrix strips, SplitMatrix table, bool toStrips)
    {
        for (var pair = 0; pair < sensors * sensors; pair++)
        {
            var (column, row) = Math.DivRem(pair, sensors);
            Add(strips.Real(column)[row..], table.Real(space.PairIndex[pair]));
            Add(strips.Imaginary(column)[row..], table.Imaginary(space.PairIndex[pair]));
        }

        void Add(Span<double> strip, Span<double> lags)
        {
            for (int lag = 0, row = 0; lag < lags.Length; lag++, row += sensors)
            {
                (toStrips ? ref strip[row] : ref lags[lag]) = strip[row] + lags[lag];
            }
        }
    }
}
