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
        // First along pulse lags, where whole columns add as vectors: strip n holds the sums for column sensor n.
        var strips = new SplitMatrix(sensors * Time.Count, sensors);
        for (var column = 0; column < matrix.Columns; column++)
        {
            var start = (pulses - 1 - (column / sensors)) * sensors;
            Kernels.Widest.Add(matrix.Real(column), strips.Real(column % sensors)[start..]);
            Kernels.Widest.Add(matrix.Imaginary(column), strips.Imaginary(column % sensors)[start..]);
        }

        var table = new SplitMatrix(Space.Count, Time.Count);
        for (var pair = 0; pair < sensors * sensors; pair++)
        {
            var (column, row) = Math.DivRem(pair, sensors);
            for (var lag = 0; lag < Time.Count; lag++)
            {
                table[Space.PairIndex[pair], lag] += strips[(lag * sensors) + row, column];
            }
        }

        return Fold(table);
    }

    /// <summary>The folded means of a Hermitian matrix along equal lags: z = F vec(R).</summary>
    public SplitMatrix Means(SplitMatrix matrix) => PerPair(Sums(matrix));

    /// <summary>Divides a folded table, in place, by the number of pairs at each lag.</summary>
    public SplitMatrix PerPair(SplitMatrix folded) =>
        folded.ScaleRows([.. Space.Weights.Select(count => 1 / count)]).ScaleColumns([.. Time.Weights.Select(count => 1 / count)]);

    /// <summary>The Hermitian matrix that has a folded table's value at each lag.</summary>
    public SplitMatrix Expand(SplitMatrix folded)
    {
        var table = Unfold(folded);
        var strips = new SplitMatrix(sensors * Time.Count, sensors);
        for (var pair = 0; pair < sensors * sensors; pair++)
        {
            var (column, row) = Math.DivRem(pair, sensors);
            for (var lag = 0; lag < Time.Count; lag++)
            {
                strips[(lag * sensors) + row, column] = table[Space.PairIndex[pair], lag];
            }
        }

        var matrix = new SplitMatrix(radar.Dimension, radar.Dimension);
        for (var column = 0; column < matrix.Columns; column++)
        {
            matrix.CopyRun(0, column, strips, (pulses - 1 - (column / sensors)) * sensors, column % sensors, matrix.Rows);
        }

        return matrix;
    }

    public SplitMatrix Unfold(SplitMatrix folded) => Space.Unfolding * folded * Time.UnfoldingTransposed;

    /// <summary>Folds the conjugate-symmetric part of a table.</summary>
    public SplitMatrix Fold(SplitMatrix table) => (Space.Folding * table).TimesAdjoint(Time.UnfoldingTransposed).RealPart();
}
