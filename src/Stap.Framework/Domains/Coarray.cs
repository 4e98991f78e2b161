using Stap.Numerics.Simd;

namespace Stap.Domains;

/// <summary>
/// Moves between NM × NM matrices and tables over (sensor lag, pulse lag). It stands in for the paper's P, T, J and F,
/// which are never formed. A folded table is real, in the coordinates of <see cref="LagAxis"/>.
/// </summary>
internal sealed class Coarray(Radar radar)
{
    private readonly int sensors = radar.Array.Count;
    private readonly int pulses = radar.Pulses;

    public LagAxis Space { get; } = new(radar.Array);

    public LagAxis Time { get; } = new(new SensorArray(Enumerable.Range(0, radar.Pulses)));

    /// <summary>The folded sums of a Hermitian matrix along equal lags.</summary>
    public SplitMatrix Sums(SplitMatrix matrix)
    {
        var strips = NewStrips();
        for (var pulse = 0; pulse < pulses; pulse++)
        {
            StripsOf(strips, pulse, radar.Dimension).Add(matrix.All.ColumnRange(pulse * sensors, sensors), 1);
        }

        return Gather(strips);
    }

    /// <summary><see cref="Sums"/> of X Xᴴ, which is not formed.</summary>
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
        weights.AsSpan(0, radar.Dimension).Fill(1);
        weights.AsSpan(0, radar.Dimension - sensors).Fill(2);
        return Gather(strips.ScaleRows(weights));
    }

    /// <summary>The folded means of a Hermitian matrix along equal lags: z = F vec(R).</summary>
    public SplitMatrix Means(SplitMatrix matrix) => PerPair(Sums(matrix));

    /// <summary>Divides a folded table, in place, by the number of pairs at each lag.</summary>
    public SplitMatrix PerPair(SplitMatrix folded) =>
        folded
            .ScaleRows([.. Space.Weights.Select(count => 1 / count)])
            .ScaleColumns([.. Time.Weights.Select(count => 1 / count)]);

    /// <summary>The Hermitian matrix that has a folded table's value at each lag.</summary>
    public SplitMatrix Expand(SplitMatrix folded)
    {
        var strips = NewStrips();
        AddAlongLags(strips, Unfold(folded).Transpose(), toStrips: true);
        var matrix = SplitMatrix.Padded(radar.Dimension, radar.Dimension, isReal: false);
        for (var column = 0; column < matrix.Columns; column++)
        {
            matrix.CopyRun(0, column, strips, (pulses - 1 - (column / sensors)) * sensors, column % sensors, matrix.Rows);
        }

        return matrix;
    }

    public SplitMatrix Unfold(SplitMatrix folded) => Space.Unfolding * folded * Time.UnfoldingTransposed;

    /// <summary>Folds the conjugate-symmetric part of a table.</summary>
    public SplitMatrix Fold(SplitMatrix table) => (Space.Folding * table).TimesAdjoint(Time.UnfoldingTransposed).RealPart();

    // Strip n holds, for column sensor n, every row sensor at every pulse lag. A matrix column is then one run of a
    // strip, so the sums along pulse lags are vector sums. The spare rows take the zero padding of the last run.
    private SplitMatrix NewStrips() => new((sensors * Time.Count) + Kernels.Padding, sensors);

    private Block StripsOf(SplitMatrix strips, int pulse, int rows) =>
        strips.All.Slice((pulses - 1 - pulse) * sensors, rows, 0, sensors);

    private SplitMatrix Gather(SplitMatrix strips)
    {
        var table = new SplitMatrix(Time.Count, Space.Count);
        AddAlongLags(strips, table, toStrips: false);
        return Fold(table.Transpose());
    }

    /// <summary>Adds each pair of sensors in the strips to its lag's column of an unfolded table, or the reverse.</summary>
    private void AddAlongLags(SplitMatrix strips, SplitMatrix table, bool toStrips)
    {
        for (var pair = 0; pair < sensors * sensors; pair++)
        {
            var (column, row) = Math.DivRem(pair, sensors);
            Add(strips.Real(column)[row..], table.Real(Space.PairIndex[pair]));
            Add(strips.Imaginary(column)[row..], table.Imaginary(Space.PairIndex[pair]));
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
