namespace Stap.Domains;

/// <summary>
/// The covariance C = D(Rᵀ ⊗ R)Dᴴ of a reduced virtual snapshot from one sample, without the Kronecker product.
/// </summary>
internal static class VirtualSnapshotError
{
    /// <summary>C in the domain's real coordinates. Divide by L for the mean of L samples.</summary>
    public static SplitMatrix Covariance(CoarrayDomain domain, SplitMatrix physicalCovariance)
    {
        var beams = domain.Beams;
        var reduced = beams.AdjointTimes(physicalCovariance * beams).ToVector().AsArray();
        var space = domain.Radar.Coarray.Space;
        var sensors = space.Samples.Count;
        var pairs = space.PairIndex;
        var bins = domain.Dimension / space.Count;
        double[] shares = [.. Enumerable.Range(0, domain.Dimension).Select(i => 1.0 / space.Samples.LagWeights[i % space.Count])];

        // For Gaussian data, cov(xₐx_b*, x_c x_d*) = R[a, c] R[b, d]*. The pairs (a, b) and (c, d) each lie in one bin.
        var sums = new Complex[domain.Dimension * domain.Dimension];
        for (var column = 0; column < bins * pairs.Length; column++)
        {
            var (second, other) = Math.DivRem(column, pairs.Length);
            var withC = reduced.AsSpan(((second * sensors) + (other % sensors)) * beams.Columns);
            var withD = reduced.AsSpan(((second * sensors) + (other / sensors)) * beams.Columns);
            var byLag = sums.AsSpan(((second * space.Count) + pairs[other]) * domain.Dimension);
            for (var b = 0; b < beams.Columns; b++)
            {
                var (first, sensor) = Math.DivRem(b, sensors);
                for (var a = 0; a < sensors; a++)
                {
                    byLag[(first * space.Count) + pairs[(sensor * sensors) + a]] +=
                        withC[(first * sensors) + a] * Complex.Conjugate(withD[b]);
                }
            }
        }

        var lags = SplitMatrix.FromColumnMajor(sums, domain.Dimension, domain.Dimension).ScaleRows(shares).ScaleColumns(shares);
        var folding = domain.Radar.Reuse((space, bins), () => SplitMatrix.Identity(bins).Kronecker(space.Folding));
        return (folding * lags).TimesAdjoint(folding).RealPart();
    }
}
