namespace Stap.Domains;

/// <summary>The covariance C = D(Rᵀ ⊗ R)Dᴴ of a reduced virtual snapshot from one sample, without the Kronecker product.</summary>
internal static class VirtualSnapshotError
{
    /// <summary>C in the domain's real coordinates. Divide by L for the mean of L samples.</summary>
    public static SplitMatrix Covariance(CoarrayDomain domain, SplitMatrix physicalCovariance)
    {
        var beams = domain.Beams();
        var reduced = beams.AdjointTimes(physicalCovariance * beams);
        var space = domain.Radar.Coarray.Space;
        var (sensors, weights) = (space.Samples.Count, space.Samples.LagWeights);
        var bins = domain.Dimension / space.Count;

        // For Gaussian data, cov(xₐx_b*, x_c x_d*) = R[a, c] R[b, d]*.
        var lags = new SplitMatrix(domain.Dimension, domain.Dimension);
        for (var blockPair = 0; blockPair < bins * bins; blockPair++)
        {
            var (second, first) = Math.DivRem(blockPair, bins);
            foreach (var (pair, lag) in space.PairIndex.Index())
            {
                int a = (first * sensors) + (pair % sensors), b = (first * sensors) + (pair / sensors);
                for (var other = 0; other < space.PairIndex.Length; other++)
                {
                    int c = (second * sensors) + (other % sensors), d = (second * sensors) + (other / sensors);
                    var otherLag = space.PairIndex[other];
                    lags[(first * space.Count) + lag, (second * space.Count) + otherLag] +=
                        reduced[a, c] * Complex.Conjugate(reduced[b, d]) / (weights[lag] * weights[otherLag]);
                }
            }
        }

        var folding = SplitMatrix.Identity(bins).Kronecker(space.Folding);
        return (folding * lags).TimesAdjoint(folding).RealPart();
    }
}
