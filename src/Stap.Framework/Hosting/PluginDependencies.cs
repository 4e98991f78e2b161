using System.Reflection;
using System.Runtime.Loader;
using Microsoft.Extensions.DependencyInjection;

namespace Stap.Hosting;

/// <summary>Which assemblies a plugin gets from the host and which it must bring, checked before any of it runs.</summary>
internal static class PluginDependencies
{
    private static readonly string? RuntimeFolder = Path.GetDirectoryName(typeof(object).Assembly.Location);

    /// <summary>The contracts' types come from these. With its own copies a plugin would silently match no contract.</summary>
    public static IReadOnlyList<AssemblyName> Shared { get; } =
    [
        .. new[] { typeof(IStapPlugin), typeof(InputException), typeof(IServiceCollection), typeof(Matrix<>) }.Select(type =>
            type.Assembly.GetName()
        ),
    ];

    /// <summary>All else in a plugin's folder is its own, even a library that the host has too.</summary>
    public static IEnumerable<AssemblyName> Private(string folder) =>
        from file in Directory.EnumerateFiles(folder, "*.dll")
        let name = Path.GetFileNameWithoutExtension(file)
        where !IsShared(name) && !File.Exists(Path.Combine(RuntimeFolder ?? "", Path.GetFileName(file)))
        select new AssemblyName { Name = name };

    public static void RequireSupportedVersions(AssemblyFile plugin)
    {
        foreach (var wanted in plugin.References)
        {
            if (wanted is { Name: "System.Runtime", Version.Major: var major } && major > Environment.Version.Major)
            {
                throw plugin.Problem(
                    $"was built for .NET {major}, but this is .NET {Environment.Version.Major}. "
                        + $"Build it for net{Environment.Version.Major}.0."
                );
            }

            if (
                Shared.FirstOrDefault(shared => shared.Name == wanted.Name && shared.Version < wanted.Version) is
                { Version: { } own }
            )
            {
                throw plugin.Problem(
                    $"was built for {wanted.Name} {wanted.Version!.ToString(3)}, but this program has {own.ToString(3)}. "
                        + $"Update the program, or build the plugin against {own.ToString(3)}."
                );
            }
        }
    }

    /// <summary>
    /// Loads all that the plugin refers to. The runtime alone would wait until the first call, in the middle of a run.
    /// </summary>
    public static void RequireAll(AssemblyFile plugin, Assembly main)
    {
        var manifestPath = Path.ChangeExtension(plugin.Path, ".deps.json");
        var manifest = File.Exists(manifestPath) ? File.ReadAllText(manifestPath) : "";
        var missing = MissingAssemblies(main, manifest)
            .Concat(NativeLibraries.Missing(plugin.Folder, manifest))
            .Distinct()
            .ToList();
        if (missing.Count > 0)
        {
            throw plugin.Problem(
                $"needs {string.Join(" and ", missing)}, which its folder lacks. "
                    + "Build it with <EnableDynamicLoading>true</EnableDynamicLoading>, "
                    + "and keep the whole output folder together."
            );
        }
    }

    private static bool IsShared(string? name) => Shared.Any(shared => shared.Name == name);

    private static IEnumerable<string> MissingAssemblies(Assembly main, string manifest)
    {
        var context = AssemblyLoadContext.GetLoadContext(main)!;
        List<Assembly> own = [main];
        for (var i = 0; i < own.Count; i++)
        {
            foreach (var wanted in own[i].GetReferencedAssemblies().Where(wanted => !IsShared(wanted.Name)))
            {
                var found = TryLoad(context, wanted);
                if (found is not null && AssemblyLoadContext.GetLoadContext(found) == context)
                {
                    own.AddRange(own.Contains(found) ? [] : [found]);
                }
                else if (!CanStandIn(found, wanted) && IsNeeded(wanted, own[i]))
                {
                    yield return $"{wanted.Name}.dll {wanted.Version?.ToString(3)}";
                }
            }
        }

        // A library may refer to optional ones, which the build neither lists nor copies.
        bool IsNeeded(AssemblyName wanted, Assembly user) =>
            user == main || manifest.Length == 0 || manifest.Contains($"{wanted.Name}.dll\"", StringComparison.Ordinal);
    }

    /// <summary>Another version of a library that the host happens to use would fail only when it is called.</summary>
    private static bool CanStandIn(Assembly? hosts, AssemblyName wanted) =>
        hosts is not null
        && (hosts.GetName().Version == wanted.Version || Path.GetDirectoryName(hosts.Location) == RuntimeFolder);

    private static Assembly? TryLoad(AssemblyLoadContext context, AssemblyName name)
    {
        try
        {
            return context.LoadFromAssemblyName(name);
        }
        catch (Exception fault) when (fault is FileNotFoundException or FileLoadException or BadImageFormatException)
        {
            return null;
        }
    }
}
