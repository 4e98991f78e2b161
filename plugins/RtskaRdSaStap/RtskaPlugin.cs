using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.RtskaRdSaStap;

/// <summary>
/// Wang, Yang, Huang and de Lamare, "Study of Robust Two-Stage Reduced-Dimension Sparsity-Aware STAP with Coprime Arrays".
/// </summary>
public sealed class RtskaPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IStapFilter, SparseMethod, RtskaOptions>(
                "rtska",
                "RTSKA-RD-SA-STAP: a clutter subspace from ridge atoms in a few Doppler bins of the coarray."
            )
            .AddComponent<IStapFilter, RtskaPhysical, RtskaPhysical.Options>(
                "rtska-physical",
                "RTSKA's atoms, with MVDR weights that act on a real range cell in the same Doppler bins."
            )
            .AddComponent<IStapFilter, RtskaControl, RtskaControl.Options>(
                "rtska-control",
                "The control of rtska-physical: all atoms of the ridge, and no selection."
            )
            .AddComponent<IDomainSelector, DopplerReduction, DopplerReduction.Options>(
                "reduced-virtual",
                "The virtual domain in a few Doppler bins around the target."
            )
            .AddComponent<IDictionaryBuilder, RidgeDictionary, RidgeDictionary.Options>(
                "ridge",
                "Atoms along the measured clutter ridge, as wide as its errors allow."
            )
            .AddComponent<ISparseSolver, OmpLikeSolver>(
                "omp-like",
                "Takes as many unnormalised atoms as the clutter rank, greedily."
            )
            .AddComponent<IClutterRankEstimator, RobustRank, RobustRank.Options>(
                "robust",
                "Bandwidth times aperture, sector by sector, allowing for errors and crab."
            );
}

/// <summary>The paper's procedure, step by step.</summary>
internal sealed record RtskaOptions()
    : SparseMethodOptions(
        domain: "reduced-virtual",
        dictionary: "ridge",
        solver: "omp-like",
        rank: "robust",
        weights: "projection"
    );
