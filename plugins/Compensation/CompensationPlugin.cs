using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.Compensation;

/// <summary>Compensation for clutter that changes with range, as a wrapper around any filter.</summary>
public sealed class CompensationPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services.AddComponent<IStapFilter, AngleDopplerCompensation, AngleDopplerCompensation.Options>(
            "compensated",
            "Angle-Doppler compensation of each training cell's range, then any filter."
        );
}
