using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Stap.Hosting;
using Stap.Settings;

namespace Stap;

/// <summary>All components that can be asked for by contract and name.</summary>
public sealed partial class ComponentCatalog
{
    private readonly List<ComponentInfo> components = [];
    private readonly List<string> problems = [];

    private ComponentCatalog()
    {
    }

    internal static PluginInfo Framework { get; } = PluginFolder.Describe(typeof(ComponentCatalog).Assembly);

    internal static ComponentCatalog Empty => new();

    internal static string BundledPlugins => Path.Combine(AppContext.BaseDirectory, "plugins");

    internal IReadOnlyList<ComponentInfo> Components => components;

    /// <summary>Why a plugin was left out, for each that was.</summary>
    internal IReadOnlyList<string> Problems => problems;

    /// <summary>
    /// Loads the built-in components, the plugins in the <c>plugins</c> folder beside the program, and those in the given
    /// folders: each one a plugin's build output, or a folder of such folders. A plugin is trusted code.
    /// </summary>
    /// <exception cref="InputException">A plugin cannot be loaded.</exception>
    public static ComponentCatalog Load(params IEnumerable<string> pluginFolders)
    {
        var catalog = LoadWhatWorks(pluginFolders);
        return catalog.Problems.Count == 0 ? catalog : throw new InputException(string.Join(Environment.NewLine, catalog.Problems));
    }

    /// <summary>Adds a plugin that the program references directly, and returns this catalog.</summary>
    /// <exception cref="InputException">A name is already taken.</exception>
    public ComponentCatalog Add(IStapPlugin plugin)
    {
        Register(PluginFolder.Describe(plugin.GetType().Assembly), [plugin]);
        return this;
    }

    /// <summary>Creates a component as an experiment file would: <c>"lsmi"</c> or <c>"{ type: lsmi, loading: 3 }"</c>.</summary>
    /// <exception cref="InputException">The name or an option is wrong.</exception>
    public TContract Create<TContract>(string specification)
        where TContract : class =>
        new OptionsBinder(this).Component<TContract>(SettingsParser.ParseValue(specification, $"'{specification}'"), "").Component;

    internal static ComponentCatalog LoadWhatWorks(IEnumerable<string> pluginFolders)
    {
        var catalog = new ComponentCatalog();
        catalog.Register(Framework, [new BuiltInComponents()]);
        var seen = new HashSet<string>();
        var bundled = Directory.Exists(BundledPlugins) ? Directory.GetDirectories(BundledPlugins).Where(PluginFolder.HasAssemblies) : [];
        foreach (var named in bundled.Order(StringComparer.Ordinal).Concat(pluginFolders))
        {
            catalog.Attempt(() =>
            {
                foreach (var folder in PluginFolder.Find(named).Where(seen.Add))
                {
                    catalog.Attempt(() =>
                    {
                        var (plugin, entryPoints) = PluginFolder.Load(folder);
                        catalog.Register(plugin, entryPoints);
                    });
                }
            });
        }

        return catalog;
    }

    internal ComponentInfo? Find(Type contract, string name) => components.Find(info => info.Contract == contract && info.Name == name);

    internal string Missing(Type contract, string name)
    {
        var kind = ComponentInfo.KindOf(contract);
        var other = components.Find(info => info.Name == name) is { } found ? $" It is a {found.Kind}." : "";
        var names = components.Where(info => info.Contract == contract).Select(info => info.Name);
        return $"no loaded plugin has the {kind} '{name}'.{other} {Names.Advice(name, names)} Load more with --plugins DIR.";
    }

    [GeneratedRegex("^[a-z0-9]+(-[a-z0-9]+)*$")]
    private static partial Regex ValidName();

    private void Attempt(Action load)
    {
        try
        {
            load();
        }
        catch (InputException problem)
        {
            problems.Add(problem.Message);
        }
    }

    private void Register(PluginInfo plugin, IEnumerable<IStapPlugin> entryPoints)
    {
        var services = new ServiceCollection();
        try
        {
            foreach (var entryPoint in entryPoints)
            {
                entryPoint.Register(services);
            }
        }
        catch (Exception fault)
        {
            throw Problem($"failed while registering ({Faults.Describe(fault)}). Fix its Register method.");
        }

        var provider = services.BuildServiceProvider();
        var added = provider.GetServices<Registration>().Select(registration => new ComponentInfo(registration, plugin, provider)).ToList();
        foreach (var info in added)
        {
            if (!ValidName().IsMatch(info.Name))
            {
                throw Problem($"names a component '{info.Name}'. Use lower-case letters, digits and hyphens.");
            }

            if (ComponentInfo.Kinds.All(kind => kind.Contract != info.Contract))
            {
                throw Problem($"registers '{info.Name}' as {info.Contract.Name}. Use one of: {string.Join(", ", ComponentInfo.Kinds.Select(kind => kind.Contract.Name))}.");
            }

            if (components.Concat(added).First(other => other.Contract == info.Contract && other.Name == info.Name) is var first && first != info)
            {
                throw Problem($"has the {info.Kind} '{info.Name}', which plugin {first.Plugin.Name} ({first.Plugin.Folder}) has too. Rename one, or load only one.");
            }
        }

        components.AddRange(added.Count > 0 ? added : throw Problem("has no components. Call AddComponent in a public class that implements IStapPlugin."));

        InputException Problem(string text) => new($"Plugin {plugin.Name} ({plugin.Folder}) {text}");
    }
}
