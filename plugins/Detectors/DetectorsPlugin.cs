using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.Detectors;

/// <summary>Detectors, and ways to screen training cells.</summary>
public sealed class DetectorsPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IDetector, LocalCfar, LocalCfar.Options>(
                "local",
                "CFAR on the nearest cells, each with its own weights. It suits clutter that changes with range."
            )
            .AddComponent<IDetector, AdaptiveMatchedFilter>(
                "amf",
                "The adaptive matched filter, with the algorithm's covariance."
            )
            .AddComponent<IDetector, KellyTest>(
                "kelly",
                "Kelly's generalised likelihood ratio test, with the algorithm's covariance."
            )
            .AddComponent<IDetector, AdaptiveCoherence>(
                "ace",
                "The adaptive coherence estimator, with the algorithm's covariance."
            )
            .AddComponent<ITrainingSelector, InnerProductScreen, InnerProductScreen.Options>(
                "gip",
                "Drops cells whose generalised inner product stands out, such as those with a target."
            )
            .AddComponent<ITrainingSelector, PowerSelection, PowerSelection.Options>(
                "power",
                "Keeps the strongest cells, for a deeper clutter null."
            );
}
