namespace Stap.Domains;

/// <summary>
/// Moves between NM × NM matrices and tables over (sensor lag, pulse lag). It stands in for the paper's P, T, J and F,
/// which are never formed. A folded table is real, in the coordinates of <see cref="LagAxis"/>.
/// </summary>
internal sealed class Coarray
{
    private readonly ILagSums lagSums;

    public Coarray(Radar radar)
    {
        (Space, Time) = (new(radar.Array), new(radar.PulseLattice));
        lagSums = radar.HasUniformPulses ? new PulseStrips(Space, radar.Pulses) : new PulsePairs(Space, Time);
    }

    public LagAxis Space { get; }

    public LagAxis Time { get; }

    /// <summary>The folded sums of a Hermitian matrix along equal lags.</summary>
    public SplitMatrix Sums(SplitMatrix matrix) => Fold(lagSums.Sums(matrix));

    /// <summary><see cref="Sums"/> of X Xᴴ.</summary>
    public SplitMatrix OuterSums(SplitMatrix snapshots) => Fold(lagSums.OuterSums(snapshots));

    /// <summary>The folded means of a Hermitian matrix along equal lags: z = F vec(R).</summary>
    public SplitMatrix Means(SplitMatrix matrix) => PerPair(Sums(matrix));

    /// <summary>Divides a folded table, in place, by the number of pairs at each lag.</summary>
    public SplitMatrix PerPair(SplitMatrix folded) =>
        folded
            .ScaleRows([.. Space.Weights.Select(count => 1 / count)])
            .ScaleColumns([.. Time.Weights.Select(count => 1 / count)]);

    /// <summary>The Hermitian matrix that has a folded table's value at each lag.</summary>
    public SplitMatrix Expand(SplitMatrix folded) => lagSums.Expand(Unfold(folded));

    public SplitMatrix Unfold(SplitMatrix folded) => Space.Unfolding * folded * Time.UnfoldingTransposed;

    /// <summary>Folds the conjugate-symmetric part of a table.</summary>
    public SplitMatrix Fold(SplitMatrix table) => (Space.Folding * table).TimesAdjoint(Time.UnfoldingTransposed).RealPart();
}
