using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Sparse;

/// <summary>Virtual or reduced-virtual steering vectors, both of whose factors are real.</summary>
internal sealed class CoarrayDictionary(AtomGrid grid, SpatialFactor spatial, TemporalFactor temporal) : KroneckerDictionary(grid)
{
    public override int Dimension => Spatial.Length * Temporal.Length;

    public override bool IsReal => true;

    protected override SpatialFactor Spatial { get; } = spatial;

    protected override TemporalFactor Temporal { get; } = temporal;

    private SplitMatrix[] TemporalByAngle =>
        field ??= Grid.IsRectangular
            ? [.. Enumerable.Repeat(Temporal.OfAngle(0), Spatial.Angles)]
            : [.. Enumerable.Range(0, Spatial.Angles).Select(Temporal.OfAngle)];

    public static CoarrayDictionary Full(AtomGrid grid, Radar radar) => grid.Reuse(radar.Coarray, () =>
        {
            var spatial = new SpatialFactor(radar.Coarray.Space.SteeringRows(grid.Spatials).Adjoint());
            var temporal = TemporalFactor.Create(grid, dopplers => radar.Coarray.Time.SteeringRows(dopplers));
            return new CoarrayDictionary(grid, spatial, temporal);
        });

    public CoarrayDictionary Reduced(SplitMatrix reduction) => new(Grid, Spatial, Temporal.Times(reduction));

    public override SplitMatrix Atom(int index)
    {
        var (angle, offset) = Math.DivRem(index, Grid.PerAngle);
        var atom = new SplitMatrix(Dimension, 1, isReal: true);
        Span<double> values = atom.Real(0),
            shape = Spatial.Columns.Real(angle);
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

    // This is the inner loop of a greedy solver, so it allocates nothing.
    [SkipLocalsInit]
    public override int BestMatch(SplitMatrix residual, ReadOnlySpan<bool> excluded)
    {
        var angles = Kernels.Pad(Spatial.Angles);
        if (
            Temporal is PerAngleTemporalFactor factor
            && residual is { IsReal: true, Columns: 1 }
            && residual.Rows == Dimension
            && angles * factor.Length <= PerAngleTemporalFactor.MostOnStack
        )
        {
            Span<double> beams = stackalloc double[angles * factor.Length];
            Block.Over(beams, angles).SetProduct(Spatial.Adjoint.All, Block.Over(residual.Real(0), Spatial.Length));

            // A used atom is orthogonal to the residual, so it is rarely the peak.
            if (factor.Peak(beams, TieRatio) is var atom && !excluded[atom])
            {
                return atom;
            }
        }

        return base.BestMatch(residual, excluded);
    }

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
