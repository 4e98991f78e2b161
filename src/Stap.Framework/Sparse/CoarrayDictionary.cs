namespace Stap.Sparse;

/// <summary>Virtual or reduced-virtual steering vectors, both of whose factors are real.</summary>
internal sealed class CoarrayDictionary(AtomGrid grid, SplitMatrix spatial, SplitMatrix spatialAdjoint, TemporalFactor temporal)
    : KroneckerDictionary(grid)
{
    public override int Dimension => Spatial.Rows * Temporal.Length;

    public override bool IsReal => true;

    protected override SplitMatrix Spatial { get; } = spatial;

    protected override SplitMatrix SpatialAdjoint { get; } = spatialAdjoint;

    protected override TemporalFactor Temporal { get; } = temporal;

    private SplitMatrix Envelope => field ??= ((PerAngleTemporalFactor)Temporal).Envelope();

    private SplitMatrix[] TemporalByAngle => field ??= Grid.IsRectangular
        ? [.. Enumerable.Repeat(Temporal.OfAngle(0), Spatial.Columns)]
        : [.. Enumerable.Range(0, Spatial.Columns).Select(Temporal.OfAngle)];

    /// <summary>s sᵀ of each angle, as a column.</summary>
    private SplitMatrix SpatialSquares => field ??= SplitMatrix.Create(
        Spatial.Rows * Spatial.Rows, Spatial.Columns,
        (pair, angle) => Spatial.Real(angle)[pair % Spatial.Rows] * Spatial.Real(angle)[pair / Spatial.Rows], isReal: true);

    public static CoarrayDictionary Full(AtomGrid grid, Radar radar) => grid.Reuse(radar.Coarray, () =>
    {
        var rows = radar.Coarray.Space.SteeringRows(grid.Spatials);
        var temporal = TemporalFactor.Create(grid, dopplers => radar.Coarray.Time.SteeringRows(dopplers));
        return new CoarrayDictionary(grid, rows.Adjoint(), rows, temporal);
    });

    public CoarrayDictionary Reduced(SplitMatrix reduction) => new(Grid, Spatial, SpatialAdjoint, Temporal.Times(reduction));

    public override SplitMatrix Atom(int index)
    {
        var (angle, offset) = Math.DivRem(index, Grid.PerAngle);
        var atom = new SplitMatrix(Dimension, 1, isReal: true);
        Span<double> values = atom.Real(0), shape = Spatial.Real(angle);
        for (int i = 0, row = Temporal.RowOf(angle, offset); i < Temporal.Length; i++)
        {
            var weight = Temporal.Element(row, i);
            var part = values.Slice(i * shape.Length, shape.Length);
            for (var lag = 0; lag < part.Length; lag++)
            {
                part[lag] = weight * shape[lag];
            }
        }

        return atom;
    }

    public override SplitMatrix Covariance(ReadOnlySpan<double> powers)
    {
        SplitMatrix.Require(powers.Length == Count, "There must be one power for each atom.");
        var squares = new SplitMatrix(Temporal.Length * Temporal.Length, Spatial.Columns, isReal: true);
        foreach (var (angle, vectors) in TemporalByAngle.Index())
        {
            var weighted = vectors.Clone().ScaleColumns(powers.Slice(angle * Grid.PerAngle, Grid.PerAngle));
            squares.CopyColumn(angle, weighted.TimesAdjoint(vectors).Reshape(squares.Rows, 1), 0);
        }

        var covariance = new SplitMatrix(Dimension, Dimension, isReal: true);
        MoveBlocks(covariance, SpatialSquares.TimesAdjoint(squares), toMatrix: true);
        return covariance;
    }

    public override double[] QuadraticForms(SplitMatrix matrix)
    {
        var blocks = new SplitMatrix(SpatialSquares.Rows, Temporal.Length * Temporal.Length, isReal: true);
        MoveBlocks(matrix.IsReal ? matrix : matrix.RealPart(), blocks, toMatrix: false);
        var temporalForms = blocks.AdjointTimes(SpatialSquares);
        var forms = new double[Count];
        foreach (var (angle, vectors) in TemporalByAngle.Index())
        {
            var products = temporalForms.SelectColumns(angle).Reshape(Temporal.Length, Temporal.Length) * vectors;
            for (var offset = 0; offset < Grid.PerAngle; offset++)
            {
                forms[(angle * Grid.PerAngle) + offset] = vectors.All.Column(offset).Dot(products.All.Column(offset)).Real;
            }
        }

        return forms;
    }

    // Most of the ridge is far from the Doppler bins, so a bound on each angle rules out nearly all atoms unscored.
    public override int BestMatch(SplitMatrix residual, ReadOnlySpan<bool> excluded)
    {
        if (Grid.IsRectangular || !residual.IsReal || residual.Columns != 1)
        {
            return base.BestMatch(residual, excluded);
        }

        var beams = Beamform(residual);
        var boundColumn = new SplitMatrix(beams.Rows, 1, isReal: true);
        for (var i = 0; i < beams.Columns; i++)
        {
            boundColumn.All.AddMagnitudeProducts(Envelope.All.Column(i), beams.All.Column(i));
        }

        var bounds = boundColumn.Real(0);
        var likeliest = 0;
        for (var angle = 1; angle < bounds.Length; angle++)
        {
            likeliest = bounds[angle] > bounds[likeliest] ? angle : likeliest;
        }

        // Angles are then visited in order, from a score just under one that is known to exist, to settle ties by index.
        (int Atom, double Score) best = (-1, -1);
        Improve(ref best, beams, likeliest, excluded);
        best.Score = best.Score > 0 ? best.Score * (1 - 1e-9) : -1;
        for (var angle = 0; angle < bounds.Length; angle++)
        {
            if (bounds[angle] > best.Score)
            {
                Improve(ref best, beams, angle, excluded);
            }
        }

        return best.Atom;
    }

    private void Improve(ref (int Atom, double Score) best, SplitMatrix beams, int angle, ReadOnlySpan<bool> excluded)
    {
        var scores = Grid.PerAngle <= 64 ? stackalloc double[64] : new double[Grid.PerAngle];
        scores = scores[..Grid.PerAngle];
        ((PerAngleTemporalFactor)Temporal).CorrelateAngle(beams, angle, scores);
        for (int offset = 0, atom = angle * scores.Length; offset < scores.Length; offset++, atom++)
        {
            if (Math.Abs(scores[offset]) > best.Score * TieRatio && !excluded[atom])
            {
                best = (atom, Math.Abs(scores[offset]));
            }
        }
    }

    /// <summary>Copies between a matrix and a table that holds each of its spatial blocks as a column.</summary>
    private void MoveBlocks(SplitMatrix matrix, SplitMatrix blocks, bool toMatrix)
    {
        var lags = Spatial.Rows;
        for (var column = 0; column < Dimension; column++)
        {
            var (blockColumn, lag) = Math.DivRem(column, lags);
            for (var blockRow = 0; blockRow < Temporal.Length; blockRow++)
            {
                var inMatrix = matrix.Real(column).Slice(blockRow * lags, lags);
                var inBlocks = blocks.Real((blockColumn * Temporal.Length) + blockRow).Slice(lag * lags, lags);
                (toMatrix ? inBlocks : inMatrix).CopyTo(toMatrix ? inMatrix : inBlocks);
            }
        }
    }
}
