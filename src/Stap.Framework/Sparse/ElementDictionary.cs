namespace Stap.Sparse;

/// <summary>
/// Physical steering vectors on a lattice. Σ p v vᴴ depends only on the lags, and vᴴAv only on the sums of A along them, so
/// both go through the same grid's virtual dictionary and never cost (NM)² for each atom.
/// </summary>
internal sealed class ElementDictionary(AtomGrid grid, Radar radar) : KroneckerDictionary(grid)
{
    public override int Dimension => radar.Dimension;

    protected override SpatialFactor Spatial => field ??= new(radar.SpatialSteering(Grid.Spatials));

    protected override TemporalFactor Temporal =>
        field ??= TemporalFactor.Create(Grid, dopplers => radar.TemporalSteering(dopplers).Transpose());

    private CoarrayDictionary OnLags => field ??= CoarrayDictionary.Full(Grid, radar);

    public override SplitMatrix Atom(int index) => radar.Physical.SplitSteering(Grid[index]);

    public override SplitMatrix Covariance(ReadOnlySpan<double> powers) =>
        radar.Coarray.Expand(OnLags.Synthesise(SplitMatrix.RealColumn(powers)));

    public override double[] QuadraticForms(SplitMatrix matrix) => OnLags.Analyse(radar.Coarray.Sums(matrix)).Real(0).ToArray();

    // Rounding can take a sum over lags just below zero.
    public override double[] CorrelationEnergies(SplitMatrix measurements) =>
        OnLags.Analyse(radar.Coarray.OuterSums(measurements)).Shrink(0).Real(0).ToArray();
}
