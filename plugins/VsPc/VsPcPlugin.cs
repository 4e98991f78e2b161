using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.VsPc;

/// <summary>Virtual-smoothed principal components, rebuilt from the RTSKA-RD-SA-STAP paper's account of it.</summary>
public sealed class VsPcPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services.AddComponent<IStapFilter, SmoothedPrincipalComponents, SmoothedPrincipalComponents.Options>(
            "vs-pc",
            "VS-PC: principal components of the smoothed coarray."
        );
}
