using Microsoft.Extensions.DependencyInjection;

namespace Stap.Plugins.Scripts;

/// <summary>Filters and solvers that are functions in Python or Octave.</summary>
public sealed class ScriptsPlugin : IStapPlugin
{
    /// <inheritdoc/>
    public void Register(IServiceCollection services) =>
        services.AddSingleton<IPluginFormat, Python>().AddSingleton<IPluginFormat, Octave>();
}
