using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.SparseSolvers;

/// <summary>General sparse solvers, each for one or several measurements, real or complex.</summary>
public sealed class SparseSolversPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<ISparseSolver, Omp>(
                "omp",
                "Simultaneous orthogonal matching pursuit, down to the noise or up to the rank."
            )
            .AddComponent<ISparseSolver, Lasso, Lasso.Options>(
                "lasso",
                "Non-negative LASSO on powers, or group LASSO on amplitudes."
            )
            .AddComponent<ISparseSolver, Focuss, Focuss.Options>("focuss", "Regularised M-FOCUSS: reweighted least squares.")
            .AddComponent<ISparseSolver, Sbl, Sbl.Options>("sbl", "Sparse Bayesian learning, by fixed-point updates.")
            .AddComponent<ISparseSolver, Iaa, Iaa.Options>("iaa", "The iterative adaptive approach: weighted least squares.")
            .AddComponent<ISparseSolver, Nomp, Nomp.Options>("nomp", "Newtonised OMP, which moves its atoms off the grid.");
}
