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

    private ComponentCatalog() { }

    internal static PluginInfo Framework { get; } = PluginInfo.Of(typeof(ComponentCatalog).Assembly);

    internal static ComponentCatalog Empty => new();

    internal static string BundledPlugins => Path.Combine(AppContext.BaseDirectory, "plugins");

    internal IReadOnlyList<ComponentInfo> Components => components;

    /// <summary>Why a plugin was left out, for each that was.</summary>
    internal IReadOnlyList<string> Problems => problems;

    /// <summary>
    /// Loads the built-in components, the plugins in the <c>plugins</c> folder beside the program, and those at the given
    /// places: each one a plugin's DLL, build output or project folder, or a folder of such folders. A plugin is trusted code.
    /// </summary>
    /// <exception cref="InputException">A plugin cannot be loaded.</exception>
    public static ComponentCatalog Load(params IEnumerable<string> pluginFolders) =>
        LoadWhatWorks(pluginFolders).WithoutProblems();

    /// <summary>Adds a plugin that the program references directly, and returns this catalog.</summary>
    /// <exception cref="InputException">A name is already taken.</exception>
    public ComponentCatalog Add(IStapPlugin plugin)
    {
        Register(PluginInfo.Of(plugin.GetType().Assembly), [plugin]);
        return this;
    }

    /// <summary>Creates a component as an experiment file would: <c>"lsmi"</c> or <c>"{ type: lsmi, loading: 3 }"</c>.</summary>
    /// <exception cref="InputException">The name or an option is wrong.</exception>
    public TContract Create<TContract>(string specification)
        where TContract : class =>
        new OptionsBinder(this)
            .Component<TContract>(SettingsParser.ParseValue(specification, $"'{specification}'"), "")
            .Component;

    internal static ComponentCatalog LoadWhatWorks(IEnumerable<string> pluginFolders)
    {
        var catalog = WithBuiltIns();
        catalog.LoadEach(catalog.FindPlugins([.. PluginSearch.Bundled(BundledPlugins), .. pluginFolders]));
        return catalog;
    }

    /// <summary>Loads plugins to be examined, and returns their components. Each takes the place of another of its name, such as a bundled one.</summary>
    internal static (ComponentCatalog Catalog, IReadOnlyList<ComponentInfo> Examined) LoadToExamine(
        string place,
        IEnumerable<string> pluginFolders
    )
    {
        var catalog = WithBuiltIns();
        var examined = catalog.FindPlugins([place]);
        var others = catalog.FindPlugins([.. PluginSearch.Bundled(BundledPlugins), .. pluginFolders]);
        catalog.LoadEach(others.Where(other => !examined.Exists(file => file.Name == other.Name)));
        var before = catalog.components.Count;
        catalog.LoadEach(examined);
        return (catalog.WithoutProblems(), catalog.components[before..]);
    }

    internal ComponentInfo? Find(Type contract, string name) =>
        components.Find(info => info.Contract == contract && info.Name == name);

    internal string Missing(Type contract, string name)
    {
        var kind = ComponentInfo.KindOf(contract);
        var other = components.Find(info => info.Name == name) is { } found ? $" It is a {found.Kind}." : "";
        var names = components.Where(info => info.Contract == contract).Select(info => info.Name);
        return $"no loaded plugin has the {kind} '{name}'.{other} {Names.Advice(name, names)} Load more with --plugins DIR.";
    }

    [GeneratedRegex("^[a-z0-9]+(-[a-z0-9]+)*$")]
    private static partial Regex ValidName();

    private static ComponentCatalog WithBuiltIns()
    {
        var catalog = new ComponentCatalog();
        catalog.Register(Framework, [new BuiltInComponents()]);
        return catalog;
    }

    /// <summary>Creates the defaults of a record and of all records in it, so that no later reader of them meets a fault.</summary>
    private static string? OptionsFault(Type record, HashSet<Type> seen)
    {
        try
        {
            OptionInfo.Defaults(record);
        }
        catch (Exception fault)
        {
            return Faults.Describe(fault);
        }

        return OptionInfo
            .Of(record)
            .Select(option => OptionInfo.ItemTypeOf(option.Type) ?? option.Type)
            .Where(type => OptionInfo.IsGroup(type) && seen.Add(type))
            .Select(type => OptionsFault(type, seen))
            .FirstOrDefault(fault => fault is not null);
    }

    private ComponentCatalog WithoutProblems() =>
        problems.Count == 0 ? this : throw new InputException(string.Join(Environment.NewLine, problems));

    private List<AssemblyFile> FindPlugins(IEnumerable<string> namedPlaces)
    {
        List<string> places = [];
        List<AssemblyFile> files = [];
        ForEach(namedPlaces, named => places.AddRange(PluginSearch.Places(named)));
        ForEach(places, place => files.AddRange(PluginSearch.PluginsAt(place)));
        return [.. files.DistinctBy(file => file.Path)];
    }

    private void LoadEach(IEnumerable<AssemblyFile> files) => ForEach(files, file =>
        {
            var plugin = LoadedPlugin.From(file);
            Register(plugin.Info, plugin.CreateEntryPoints());
        });

    /// <summary>A problem with one plugin does not hide the others, or their problems.</summary>
    private void ForEach<T>(IEnumerable<T> items, Action<T> load)
    {
        foreach (var item in items)
        {
            try
            {
                load(item);
            }
            catch (InputException problem)
            {
                problems.Add(problem.Message);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                problems.Add($"A plugin cannot be read: {fault.Message} Check its permissions.");
            }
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
            throw Problem($"failed while registering ({Faults.Describe(fault)}). Fix its IStapPlugin class.");
        }

        var provider = services.BuildServiceProvider();
        var added = provider
            .GetServices<Registration>()
            .Select(registration => new ComponentInfo(registration, plugin, provider))
            .ToList();
        foreach (var info in added)
        {
            if (!ValidName().IsMatch(info.Name))
            {
                throw Problem($"names a component '{info.Name}'. Use lower-case letters, digits and hyphens.");
            }

            if (ComponentInfo.Kinds.All(kind => kind.Contract != info.Contract))
            {
                throw Problem(
                    $"registers '{info.Name}' as {info.Contract.Name}. Use one of: {string.Join(", ", ComponentInfo.Kinds.Select(kind => kind.Contract.Name))}."
                );
            }

            if (OptionsFault(info.OptionsType, []) is { } fault)
            {
                throw Problem(
                    $"has options for '{info.Name}' that cannot be created ({fault}). Use a record of numbers, switches, strings, enums, parts and lists."
                );
            }

            if (
                components.Concat(added).First(other => other.Contract == info.Contract && other.Name == info.Name) is var first
                && first != info
            )
            {
                throw Problem(
                    $"has the {info.Kind} '{info.Name}', which plugin {first.Plugin.Name} ({first.Plugin.Folder}) has too. Rename one, or load only one."
                );
            }
        }

        components.AddRange(
            added.Count > 0 ? added : throw Problem("has no components. Call AddComponent in its Register method.")
        );

        InputException Problem(string text) => new($"Plugin {plugin.Name} ({plugin.Folder}) {text}");
    }
}
