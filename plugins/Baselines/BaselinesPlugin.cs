using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.Baselines;

/// <summary>The classical algorithms and rank rules.</summary>
public sealed class BaselinesPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IStapFilter, Optimum, Optimum.Options>(
                "optimum",
                "The bound: the inverse of the true covariance, in any domain."
            )
            .AddComponent<IStapFilter, MatchedFilter>("matched", "The steering vector, with no adaptation.")
            .AddComponent<IStapFilter, SampleMatrixInversion>("smi", "Sample matrix inversion. It needs at least NM samples.")
            .AddComponent<IStapFilter, LoadedSmi, LoadingOptions>("lsmi", "Sample matrix inversion with diagonal loading.")
            .AddComponent<IStapFilter, Dpca>("dpca", "The displaced-phase-centre canceller, for uniform arrays.")
            .AddComponent<IStapFilter, AdaptiveDpca, AdaptiveDpca.Options>(
                "adpca",
                "Adaptive DPCA on short runs of pulses, for uniform arrays."
            )
            .AddComponent<IStapFilter, MultiDoppler, MultiDoppler.Options>(
                "mdt",
                "mDT: loaded SMI on all sensors in a few Doppler bins."
            )
            .AddComponent<IStapFilter, JointDomainLocalised, JointDomainLocalised.Options>(
                "jdl",
                "JDL: loaded SMI on a few beams around the target."
            )
            .AddComponent<IStapFilter, PrincipalComponents, PrincipalComponents.Options>(
                "pc",
                "Projects off the leading eigenvectors of the sample covariance."
            )
            .AddComponent<IStapFilter, FastMaximumLikelihood>(
                "fml",
                "Fast maximum likelihood: the sample eigenvalues, raised to the noise power."
            )
            .AddComponent<IStapFilter, MultistageWiener, MultistageWiener.Options>(
                "mwf",
                "The multistage Wiener filter, with as many stages as the interference has dimensions."
            )
            .AddComponent<IStapFilter, CovarianceTaper, CovarianceTaper.Options>(
                "cmt",
                "Loaded SMI with a covariance matrix taper, which widens the notches."
            )
            .AddComponent<IStapFilter, ColouredLoading, ColouredLoading.Options>(
                "ka-loading",
                "Knowledge-aided coloured loading: loaded SMI plus the covariance of the measured ridge."
            )
            .AddComponent<IStapFilter, Persymmetric, LoadingOptions>(
                "persymmetric",
                "Loaded SMI with forward-backward averaging, for symmetric arrays and pulse times."
            )
            .AddComponent<IStapFilter, Tyler, Tyler.Options>(
                "tyler",
                "Tyler's estimator with shrinkage, for training cells of unequal power."
            )
            .AddComponent<IStapFilter, PriStaggered, PriStaggered.Options>(
                "pri-staggered",
                "PRI-staggered post-Doppler: loaded SMI on one Doppler bin of a few overlapping runs of pulses."
            )
            .AddComponent<IStapFilter, DirectDataDomain, DirectDataDomain.Options>(
                "d3",
                "Direct data domain: adapts on windows of the cell under test, with no training cells."
            )
            .AddComponent<IStapFilter, SparseMethod, InameKaOptions>(
                "iname-ka",
                "InAME-KA: simultaneous OMP on the physical ridge, then projection."
            )
            .AddComponent<IClutterRankEstimator, BrennanRank>(
                "brennan",
                "Brennan's rule, N + β(M − 1), for a side-looking uniform array."
            )
            .AddComponent<IClutterRankEstimator, ExtendedBtRank>(
                "ebt",
                "Bandwidth times aperture over sub-apertures, side-looking and without errors."
            )
            .AddComponent<IClutterRankEstimator, EigenvalueRank, EigenvalueRank.Options>(
                "eigenvalues",
                "Counts the sample eigenvalues well above the noise."
            )
            .AddComponent<IClutterRankEstimator, FixedRank, FixedRank.Options>("fixed", "A given rank.");
}

/// <summary>
/// Rebuilt from the RTSKA-RD-SA-STAP paper's account. Stopping at the noise, not at the clutter rank, gains about 10 dB.
/// </summary>
internal sealed record InameKaOptions()
    : SparseMethodOptions(
        domain: "physical",
        dictionary: "ridge",
        solver: "omp",
        rank: "{ type: fixed, fraction: 0.5 }",
        weights: "projection"
    );
