namespace Stap.Sparse;

/// <summary>The spatial vectors s of atoms t ⊗ s, one column for each angle, in the forms that products need.</summary>
internal sealed class SpatialFactor(SplitMatrix columns)
{
    public SplitMatrix Columns { get; } = columns;

    public int Length => Columns.Rows;

    public int Angles => Columns.Columns;

    public SplitMatrix Adjoint { get; } = columns.Adjoint();

    public SplitMatrix Conjugate => field ??= Columns.Conjugate();

    /// <summary>s sᵀ of each real s, as a column.</summary>
    public SplitMatrix Squares =>
        field ??= SplitMatrix.Create(
            Length * Length,
            Angles,
            (pair, angle) => Columns.Real(angle)[pair % Length] * Columns.Real(angle)[pair / Length],
            isReal: true
        );
}
