using MathNet.Numerics;
using Stap.Sparse;

namespace Stap.Verification;

/// <summary>Plain versions of the parts around a component under test, so that its test depends on no plugin.</summary>
internal static class StandIns
{
    private static readonly double[] Azimuths = Generate.LinearSpaced(29, -84, 84);

    /// <summary>Atoms on the measured ridge.</summary>
    public static SparseProblem Problem(Domain domain, TrainingData training)
    {
        var ridge = AtomGrid.Around(
            [.. Azimuths.Select(azimuth => domain.Radar.Ridge(training.Knowledge.Measured, azimuth))],
            [-0.02, 0, 0.02]
        );
        return SparseProblem.In(domain, ridge.In(domain), training, new QuarterRank(domain));
    }

    /// <summary>Unequal powers, so that the leading eigenvectors are distinct.</summary>
    public static SparseSolution Solution(Domain domain, TrainingData training)
    {
        var problem = Problem(domain, training);
        return SparseSolution.FromPowers(problem, Generate.LinearSpaced(problem.Dictionary.Count, 50, 150));
    }

    public static TrainedFilter Filter(Domain domain, TrainingData training)
    {
        var clutter = Solution(domain, training);
        var weigh = new MvdrRule().Prepare(clutter, domain);
        return target => new(domain, weigh(domain.Steering(target))) { Solution = clutter, Rank = clutter.Problem.Rank };
    }

    /// <summary>
    /// A whole algorithm in a domain. The physical one gives its covariance, which is loaded if the cells are few.
    /// </summary>
    public static IStapFilter Algorithm(Domain domain) =>
        domain.Kind == DomainKind.Physical ? new Inversion() : new SparseFilter(domain);

    private sealed class Inversion : IStapFilter
    {
        public TrainedFilter Train(TrainingData training)
        {
            var radar = training.Radar;
            var loading = training.IsExact || training.Count >= 2 * radar.Dimension ? 0 : 10 * radar.NoisePower;
            var covariance = new CholeskyFactor(training.SplitCovariance, loading);
            return target => new(radar.Physical, covariance.Solve(radar.Steering(target))) { Covariance = () => covariance };
        }
    }

    private sealed class SparseFilter(Domain domain) : IStapFilter
    {
        public TrainedFilter Train(TrainingData training) => Filter(domain, training);
    }

    private sealed class QuarterRank(Domain domain) : IClutterRankEstimator
    {
        public double Estimate(TrainingData training) => Math.Min(8, domain.Dimension / 4.0);
    }
}
