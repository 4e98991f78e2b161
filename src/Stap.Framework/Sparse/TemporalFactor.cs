using System.Runtime.CompilerServices;

namespace Stap.Sparse;

/// <summary>The temporal vectors t of atoms t ⊗ s, each as a row. A table here is a vector of the domain, with a row for each element of s.</summary>
internal abstract class TemporalFactor(AtomGrid grid, SplitMatrix rows)
{
    public int Length => Rows.Columns;

    protected SplitMatrix Rows { get; } = rows;

    protected AtomGrid Grid { get; } = grid;

    protected int Angles { get; } = grid.Spatials.Length;

    public static TemporalFactor Create(AtomGrid grid, Func<double[], SplitMatrix> steeringRows) =>
        grid.IsRectangular
            ? new SharedTemporalFactor(grid, steeringRows(grid.Dopplers))
            : PerAngleTemporalFactor.From(grid, steeringRows);

    /// <summary>The factor after a linear map of every temporal vector.</summary>
    public abstract TemporalFactor Times(SplitMatrix map);

    /// <summary>Ψᴴy.</summary>
    public abstract SplitMatrix Analyse(SplitMatrix table, SpatialFactor spatial);

    /// <summary>Ψx, for one column of coefficients.</summary>
    public abstract SplitMatrix Synthesise(SplitMatrix coefficients, SpatialFactor spatial);

    public abstract int RowOf(int angle, int offset);

    /// <summary>One element of a real t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Element(int row, int index) => Rows.Real(index)[row];

    /// <summary>The real t of one angle's atoms, as columns.</summary>
    public SplitMatrix OfAngle(int angle) =>
        SplitMatrix.Create(Length, Grid.PerAngle, (index, offset) => Element(RowOf(angle, offset), index), isReal: true);
}
