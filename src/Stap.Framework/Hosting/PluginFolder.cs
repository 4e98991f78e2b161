using System.Reflection;
using System.Security.Cryptography;
using McMaster.NETCore.Plugins;
using Microsoft.Extensions.DependencyInjection;

namespace Stap.Hosting;

/// <summary>Finds and loads the assembly of a plugin folder, each in its own load context.</summary>
internal static class PluginFolder
{
    // Without these a plugin would load its own copies, and its types would silently match no contract.
    private static readonly Type[] SharedTypes = [typeof(IStapPlugin), typeof(IServiceCollection), typeof(Matrix<>)];

    public static bool HasAssemblies(string folder) => Directory.EnumerateFiles(folder, "*.dll").Any();

    /// <summary>The folder itself if it holds a plugin, or else its subfolders that do.</summary>
    public static IEnumerable<string> Find(string named)
    {
        if (!Directory.Exists(named))
        {
            throw new InputException($"{named}: there is no such plugin folder. Name the folder that holds the plugin's DLL.");
        }

        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(named));
        string[] found = HasAssemblies(folder) ? [folder] : [.. Directory.GetDirectories(folder).Where(HasAssemblies).Order(StringComparer.Ordinal)];
        return found.Length > 0 ? found : throw new InputException($"{named}: this folder has no components. Build the plugin, and name the folder that holds its DLL.");
    }

    public static (PluginInfo Plugin, IReadOnlyList<IStapPlugin> EntryPoints) Load(string folder)
    {
        var manifest = Directory.EnumerateFiles(folder, "*.deps.json").FirstOrDefault();
        var path = manifest is null ? Directory.EnumerateFiles(folder, "*.dll").First() : manifest.Replace(".deps.json", ".dll", StringComparison.Ordinal);
        try
        {
            var assembly = PluginLoader.CreateFromAssemblyFile(path, SharedTypes).LoadDefaultAssembly();
            var entryTypes = assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(IStapPlugin)) && !type.IsAbstract);
            var plugin = Describe(assembly) with { Hash = HashOf(Directory.GetFiles(folder, "*.dll", SearchOption.AllDirectories)) };
            return (plugin, [.. entryTypes.Select(type => (IStapPlugin)Activator.CreateInstance(type)!)]);
        }
        catch (Exception fault)
        {
            throw new InputException($"Plugin {path} cannot be loaded ({Faults.Describe(fault)}). Build it again.", fault);
        }
    }

    public static PluginInfo Describe(Assembly assembly) => new(
        assembly.GetName().Name!,
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "",
        assembly.Location.Length > 0 ? HashOf([assembly.Location]) : assembly.ManifestModule.ModuleVersionId.ToString("N"),
        Path.GetDirectoryName(assembly.Location) ?? "");

    private static string HashOf(IEnumerable<string> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files.Order(StringComparer.Ordinal))
        {
            hash.AppendData(File.ReadAllBytes(file));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
