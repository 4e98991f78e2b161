namespace Stap.Sparse;

/// <summary>All angles have the same Doppler frequencies, so both operations are matrix products.</summary>
internal sealed class SharedTemporalFactor(AtomGrid grid, SplitMatrix rows) : TemporalFactor(grid, rows.Columns)
{
    private SplitMatrix Conjugate => field ??= rows.Conjugate();

    private SplitMatrix Transposed => field ??= rows.Transpose();

    public override TemporalFactor Through(IDopplerFilters filters) =>
        new SharedTemporalFactor(Grid, filters.Respond(rows, new(rows.Rows, filters.Count, isReal: true)));

    public override SplitMatrix Analyse(SplitMatrix table, SpatialFactor spatial) =>
        (Conjugate * table.Transpose() * spatial.Conjugate).ViewAs(Grid.Count, 1);

    public override SplitMatrix Synthesise(SplitMatrix coefficients, SpatialFactor spatial) =>
        (Transposed * coefficients.ViewAs(Grid.PerAngle, Angles).TimesAdjoint(spatial.Conjugate)).Transpose();

    public override Block Vector(int angle, int offset) => rows.All.From(offset);
}
