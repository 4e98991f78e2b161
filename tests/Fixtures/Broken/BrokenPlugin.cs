using Microsoft.Extensions.DependencyInjection;

namespace Stap.Fixtures;

/// <summary>Each component has exactly one fault, which its name gives.</summary>
internal sealed class BrokenPlugin : IStapPlugin
{
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IStapFilter, ThrowingFilter>("throwing-filter", "")
            .AddComponent<IStapFilter, NanFilter>("nan-filter", "")
            .AddComponent<IStapFilter, ShortFilter>("short-filter", "")
            .AddComponent<IStapFilter, ScalingFilter>("scaling-filter", "")
            .AddComponent<IStapFilter, RandomFilter>("random-filter", "")
            .AddComponent<IStapFilter, RacyFilter>("racy-filter", "")
            .AddComponent<IStapFilter, OneSampleFilter>("one-sample-filter", "")
            .AddComponent<IStapFilter, ChoosyFilter>("choosy-filter", "")
            .AddComponent<IStapFilter, CellErasingFilter>("cell-erasing-filter", "")
            .AddComponent<IStapFilter, PeekingFilter>("peeking-filter", "")
            .AddComponent<IStapFilter, DivergentSlidingFilter>("divergent-sliding-filter", "")
            .AddComponent<IStapFilter, SmallCovarianceFilter>("small-covariance-filter", "")
            .AddComponent<IDetector, LonelyDetector>("lonely-detector", "")
            .AddComponent<IDetector, NegativeNeighboursDetector>("negative-neighbours-detector", "")
            .AddComponent<IDetector, NanDetector>("nan-detector", "")
            .AddComponent<IDetector, UpsideDownDetector>("upside-down-detector", "")
            .AddComponent<IDetector, CellErasingDetector>("cell-erasing-detector", "")
            .AddComponent<IDetector, RememberingDetector>("remembering-detector", "")
            .AddComponent<IDetector, RacyDetector>("racy-detector", "")
            .AddComponent<IDetector, UncheckedDetector, UncheckedDetector.Options>("unchecked-detector", "")
            .AddComponent<ITrainingSelector, GreedySelection>("greedy-selection", "")
            .AddComponent<ITrainingSelector, RepeatingSelection>("repeating-selection", "")
            .AddComponent<ITrainingSelector, NormalisingSelection>("normalising-selection", "")
            .AddComponent<ITrainingSelector, RandomSelection>("random-selection", "")
            .AddComponent<IDomainSelector, ForeignDomain>("foreign-domain", "")
            .AddComponent<IDictionaryBuilder, PhysicalOnlyDictionary>("physical-only-dictionary", "")
            .AddComponent<ISparseSolver, NanSolver>("nan-solver", "")
            .AddComponent<ISparseSolver, NegativeSolver>("negative-solver", "")
            .AddComponent<ISparseSolver, ErasingSolver>("erasing-solver", "")
            .AddComponent<ISparseSolver, ChoosySolver, ChoosySolver.Options>("choosy-solver", "")
            .AddComponent<IClutterRankEstimator, UncheckedRank, UncheckedRank.Options>("unchecked-rank", "")
            .AddComponent<IClutterRankEstimator, BadDefaultRank, BadDefaultRank.Options>("bad-default-rank", "")
            .AddComponent<IClutterRankEstimator, RequiringRank, RequiringRank.Options>("requiring-rank", "")
            .AddComponent<IWeightRule, InPlaceRule>("in-place-rule", "")
            .AddComponent<IArrayGeometry, RepeatingArray>("repeating-array", "")
            .AddComponent<IArrayGeometry, RepeatingPoints>("repeating-points", "")
            .AddComponent<IArrayGeometry, NanPoints>("nan-points", "")
            .AddComponent<IClutterModel, UnseededClutter>("unseeded-clutter", "")
            .AddComponent<IMetric, CountingMetric>("counting-metric", "")
            .AddComponent<IMetric, InfiniteMetric>("infinite-metric", "");
}
