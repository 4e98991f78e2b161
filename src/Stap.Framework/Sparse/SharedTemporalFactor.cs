namespace Stap.Sparse;

/// <summary>All angles have the same Doppler frequencies, so both operations are matrix products.</summary>
internal sealed class SharedTemporalFactor(AtomGrid grid, SplitMatrix rows) : TemporalFactor(grid, rows)
{
    private SplitMatrix Conjugate => field ??= Rows.Conjugate();

    private SplitMatrix Transposed => field ??= Rows.Transpose();

    public override TemporalFactor Times(SplitMatrix map) => new SharedTemporalFactor(Grid, Rows * map);

    public override SplitMatrix Analyse(SplitMatrix table, SpatialFactor spatial) =>
        (Conjugate * table.Transpose() * spatial.Conjugate).ViewAs(Grid.Count, 1);

    public override SplitMatrix Synthesise(SplitMatrix coefficients, SpatialFactor spatial) =>
        (Transposed * coefficients.ViewAs(Grid.PerAngle, Angles).TimesAdjoint(spatial.Conjugate)).Transpose();

    public override int RowOf(int angle, int offset) => offset;
}
