namespace Stap.Sparse;

/// <summary>Virtual or reduced-virtual steering vectors, both of whose factors are real.</summary>
internal sealed class CoarrayDictionary(AtomGrid grid, SpatialFactor spatial, TemporalFactor temporal) : KroneckerDictionary(grid)
{
    public override int Dimension { get; } = spatial.Length * temporal.Length;

    public override bool IsReal => true;

    protected override SpatialFactor Spatial { get; } = spatial;

    protected override TemporalFactor Temporal { get; } = temporal;

    private SplitMatrix[] TemporalByAngle =>
        field ??= Grid.IsRectangular
            ? [.. Enumerable.Repeat(Temporal.OfAngle(0), Spatial.Angles)]
            : [.. Enumerable.Range(0, Spatial.Angles).Select(Temporal.OfAngle)];

    public static CoarrayDictionary Full(AtomGrid grid, Radar radar) =>
        grid.Reuse(radar.Coarray, () =>
            new CoarrayDictionary(
                grid,
                SpatialOf(grid, radar),
                TemporalFactor.Create(grid, dopplers => radar.Coarray.Time.SteeringRows(dopplers))
            )
        );

    // It is quick to build, and keeping one for each Doppler would crowd the cache.
    public static CoarrayDictionary Reduced(AtomGrid grid, Radar radar, IDopplerFilters filters)
    {
        var (spatial, phases) = grid.Reuse(radar.Coarray.Time, () =>
            (SpatialOf(grid, radar), TemporalFactor.Create(grid, filters.Phases))
        );
        return new(grid, spatial, phases.Through(filters));
    }

    public override SplitMatrix Atom(int index) => Atom(index, new(Dimension, 1, isReal: true));

    public override SplitMatrix Atom(int index, SplitMatrix destination)
    {
        if (!destination.IsReal || destination.Rows != Dimension || destination.Columns != 1)
        {
            return base.Atom(index, destination);
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
        var (angle, offset) = Math.DivRem(index, Grid.PerAngle);
        var weights = Temporal.Vector(angle, offset);
        Span<double> values = destination.Real(0),
            shape = Spatial.Columns.Real(angle);
        for (var i = 0; i < weights.Columns; i++)
        {
            var weight = weights[0, i];
            var part = values.Slice(i * shape.Length, shape.Length);
            for (var lag = 0; lag < part.Length; lag++)
            {
                part[lag] = weight * shape[lag];
            }
        }

        return destination;
    }

    public override SplitMatrix Covariance(ReadOnlySpan<double> powers)
    {
        SplitMatrix.Require(powers.Length == Count, "There must be one power for each atom.");
        var squares = new SplitMatrix(Temporal.Length * Temporal.Length, Spatial.Angles, isReal: true);
        foreach (var (angle, vectors) in TemporalByAngle.Index())
        {
            var weighted = vectors.Clone().ScaleColumns(powers.Slice(angle * Grid.PerAngle, Grid.PerAngle));
            squares.CopyColumn(angle, weighted.TimesAdjoint(vectors).Reshape(squares.Rows, 1), 0);
        }

        var covariance = new SplitMatrix(Dimension, Dimension, isReal: true);
        MoveBlocks(covariance, Spatial.Squares.TimesAdjoint(squares), toMatrix: true);
        return covariance;
    }

    public override double[] QuadraticForms(SplitMatrix matrix)
    {
        var blocks = new SplitMatrix(Spatial.Squares.Rows, Temporal.Length * Temporal.Length, isReal: true);
        MoveBlocks(matrix.IsReal ? matrix : matrix.RealPart(), blocks, toMatrix: false);
        var temporalForms = blocks.AdjointTimes(Spatial.Squares);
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

    // This is the inner loop of a greedy solver. A used atom is orthogonal to the residual, so it is rarely the peak.
    public override int BestMatch(SplitMatrix residual, ReadOnlySpan<bool> excluded) =>
        Temporal is PerAngleTemporalFactor factor
        && residual is { IsReal: true, Columns: 1 }
        && residual.Rows == Dimension
        && factor.Peak(Block.Over(residual.Real(0), Spatial.Length), Spatial, TieRatio) is var atom
        && !excluded[atom]
            ? atom
            : base.BestMatch(residual, excluded);

    /// <summary>The same Doppler frequencies with other spatial vectors.</summary>
    public CoarrayDictionary With(SplitMatrix spatialVectors) => new(Grid, new(spatialVectors), Temporal);

    private static SpatialFactor SpatialOf(AtomGrid grid, Radar radar) =>
        new(radar.Coarray.Space.SteeringRows(grid.Spatials).Adjoint());

    /// <summary>Copies between a matrix and a table that holds each of its spatial blocks as a column.</summary>
    private void MoveBlocks(SplitMatrix matrix, SplitMatrix blocks, bool toMatrix)
    {
        var lags = Spatial.Length;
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
