using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.FdSaStap;

/// <summary>Full-dimension sparsity-aware STAP, as section II-B of the RTSKA-RD-SA-STAP paper describes it.</summary>
public sealed class FdSaStapPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IStapFilter, SparseMethod, FdSaStapOptions>(
                "fd-sa-stap",
                "FD-SA-STAP: non-negative LASSO on the whole virtual snapshot, then MVDR."
            )
            .AddComponent<IDictionaryBuilder, GridDictionary, GridDictionary.Options>(
                "grid",
                "A uniform grid over the whole angle-Doppler plane."
            );
}

internal sealed record FdSaStapOptions()
    : SparseMethodOptions(
        domain: "virtual",
        dictionary: "grid",
        solver: "lasso",
        rank: "{ type: fixed, fraction: 0.5 }",
        weights: "mvdr"
    );
