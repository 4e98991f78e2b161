using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins;

namespace Stap.Hosting;

/// <summary>A plugin's assembly in a load context of its own.</summary>
internal sealed record LoadedPlugin(PluginInfo Info, IReadOnlyList<Type> EntryTypes)
{
    // Contexts are never unloaded, so all catalogs of a process share the one for each build.
    private static readonly ConcurrentDictionary<(string Path, string Hash), LoadedPlugin> Known = new();

    /// <exception cref="InputException">The plugin cannot be loaded.</exception>
    public static LoadedPlugin From(AssemblyFile file)
    {
        PluginDependencies.RequireSupportedVersions(file);
        try
        {
            return Known.GetOrAdd((file.Path, PluginInfo.HashOfCode(file.Folder)), build => Load(file, build.Hash));
        }
        catch (Exception fault) when (fault is not InputException)
        {
            var cause = (fault as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? fault;
            throw file.Problem(
                $"cannot be loaded ({Faults.Describe(cause)}). "
                    + $"Build it again, against Stap.Framework {ComponentCatalog.Framework.Version}."
            );
        }
    }

    public IEnumerable<IStapPlugin> CreateEntryPoints() =>
        EntryTypes.Select(type => (IStapPlugin)Activator.CreateInstance(type, nonPublic: true)!);

    private static LoadedPlugin Load(AssemblyFile file, string hash)
    {
        // The loader also shares all that the shared assemblies refer to, unless it is named as private.
        var config = new PluginConfig(file.Path) { IsLazyLoaded = true };
        foreach (var name in PluginDependencies.Shared)
        {
            config.SharedAssemblies.Add(name);
        }

        foreach (var name in PluginDependencies.Private(file.Folder))
        {
            config.PrivateAssemblies.Add(name);
        }

        var assembly = new PluginLoader(config).LoadDefaultAssembly();
        AssemblyLoadContext.GetLoadContext(assembly)!.ResolvingUnmanagedDll += (_, name) =>
            NativeLibraries.Load(file.Folder, name);
        PluginDependencies.RequireAll(file, assembly);
        return new(
            PluginInfo.Of(assembly, hash),
            [.. assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(IStapPlugin)) && !type.IsAbstract)]
        );
    }
}
