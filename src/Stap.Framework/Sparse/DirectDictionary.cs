namespace Stap.Sparse;

/// <summary>
/// Physical steering vectors with any spatial vectors and any pulse times. There are no lags to sum along, so Σ p v vᴴ and
/// vᴴAv cost (NM)² for each angle, though not for each atom.
/// </summary>
internal sealed class DirectDictionary(AtomGrid grid, Radar radar, SplitMatrix spatial) : KroneckerDictionary(grid)
{
    private readonly KroneckerBlocks blocks = new(spatial.Rows, radar.Pulses);

    public override int Dimension => radar.Dimension;

    protected override SpatialFactor Spatial { get; } = new(spatial);

    protected override TemporalFactor Temporal =>
        field ??= TemporalFactor.Create(Grid, dopplers => radar.TemporalSteering(dopplers).Transpose());

    /// <summary>The temporal vectors of each angle, or of just one if all share them.</summary>
    private SplitMatrix[] TemporalByAngle =>
        field ??= [.. Grid.Dopplers.Chunk(Grid.PerAngle).Select(dopplers => radar.TemporalSteering(dopplers))];

    public override SplitMatrix Atom(int index) =>
        radar.TemporalSteering(Grid[index].Doppler).Kronecker(Spatial.Columns.SelectColumns(index / Grid.PerAngle));

    public override SplitMatrix Covariance(ReadOnlySpan<double> powers)
    {
        SplitMatrix.Require(powers.Length == Count, "There must be one power for each atom.");
        var all = powers.ToArray();
        return blocks.Sum(
            Spatial.Angles,
            angle =>
                TemporalOf(angle)
                    .Clone()
                    .ScaleColumns(all.AsSpan(angle * Grid.PerAngle, Grid.PerAngle))
                    .TimesAdjoint(TemporalOf(angle)),
            Square
        );
    }

    public override double[] QuadraticForms(SplitMatrix matrix)
    {
        SplitMatrix.Require(matrix.Rows == Dimension && matrix.Columns == Dimension, "The matrix must be as large as an atom.");
        var forms = new double[Count];
        foreach (var (angle, form) in blocks.Contract(matrix, Spatial.Angles, Square).Index())
        {
            var vectors = TemporalOf(angle);
            var products = form * vectors;
            for (var offset = 0; offset < Grid.PerAngle; offset++)
            {
                forms[(angle * Grid.PerAngle) + offset] = vectors.All.Column(offset).Dot(products.All.Column(offset)).Real;
            }
        }

        return forms;
    }

    private SplitMatrix TemporalOf(int angle) => TemporalByAngle[angle % TemporalByAngle.Length];

    private SplitMatrix Square(int angle)
    {
        var vector = Spatial.Columns.SelectColumns(angle);
        return vector.TimesAdjoint(vector);
    }
}
