namespace Stap.Sparse;

/// <summary>
/// The temporal vectors t of atoms t ⊗ s, each as a row. A table here is a vector of the domain, with a row for each element
/// of s.
/// </summary>
internal abstract class TemporalFactor(AtomGrid grid, int length)
{
    public int Length { get; } = length;

    protected AtomGrid Grid { get; } = grid;

    protected int Angles { get; } = grid.Spatials.Length;

    public static TemporalFactor Create(AtomGrid grid, Func<double[], SplitMatrix> steeringRows) =>
        grid.IsRectangular
            ? new SharedTemporalFactor(grid, steeringRows(grid.Dopplers))
            : PerAngleTemporalFactor.From(grid, steeringRows);

    /// <summary>The responses of Doppler bins, from a factor whose rows are <see cref="IDopplerFilters.Phases"/>.</summary>
    public abstract TemporalFactor Through(IDopplerFilters filters);

    /// <summary>Ψᴴy.</summary>
    public abstract SplitMatrix Analyse(SplitMatrix table, SpatialFactor spatial);

    /// <summary>Ψx, for one column of coefficients.</summary>
    public abstract SplitMatrix Synthesise(SplitMatrix coefficients, SpatialFactor spatial);

    /// <summary>The real t of one atom, as a row. Read it before using another factor.</summary>
    public abstract Block Vector(int angle, int offset);

    /// <summary>The real t of one angle's atoms, as columns.</summary>
    public SplitMatrix OfAngle(int angle) =>
        SplitMatrix.Create(Length, Grid.PerAngle, (index, offset) => Vector(angle, offset)[0, index], isReal: true);
}
