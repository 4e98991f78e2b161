namespace Stap.Domains;

/// <summary>Moves between NM × NM matrices and unfolded tables, with a row for each sensor lag.</summary>
internal interface ILagSums
{
    /// <summary>The sums of a matrix along equal lags.</summary>
    SplitMatrix Sums(SplitMatrix matrix);

    /// <summary>A table whose conjugate-symmetric part is <see cref="Sums"/> of X Xᴴ.</summary>
    SplitMatrix OuterSums(SplitMatrix snapshots);

    /// <summary>The matrix that has a table's value at each lag.</summary>
    SplitMatrix Expand(SplitMatrix table);
}
