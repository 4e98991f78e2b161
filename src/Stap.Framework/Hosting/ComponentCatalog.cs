using Stap.Hosting;
using Stap.Settings;

namespace Stap;

/// <summary>All components that can be asked for by contract and name.</summary>
public sealed class ComponentCatalog
{
    private readonly List<ComponentInfo> components = [];
    private readonly List<(ComponentInfo Hidden, ComponentInfo By)> shadows = [];
    private readonly List<(IPluginFormat Format, PluginInfo Owner)> formats = [];

    private ComponentCatalog() { }

    /// <summary>Its hash covers the readers too, as a fix in one changes what is computed from a recording.</summary>
    internal static PluginInfo Framework { get; } =
        PluginInfo.Of(
            typeof(ComponentCatalog).Assembly,
            PluginInfo.HashOfAssemblies(typeof(ComponentCatalog).Assembly, typeof(InputException).Assembly)
        );

    internal static ComponentCatalog Empty => new();

    internal IReadOnlyList<ComponentInfo> Components => components;

    /// <summary>The components that gave way to another of their name. They are not among <see cref="Components"/>.</summary>
    internal IReadOnlyList<(ComponentInfo Hidden, ComponentInfo By)> Shadows => shadows;

    /// <summary>What a name without a contract may mean: a component gives way to a namesake of any contract.</summary>
    internal IEnumerable<ComponentInfo> FirstChoices =>
        components.Where(info => !components.Exists(other => other.Name == info.Name && info.GivesWayTo(other)));

    /// <summary>
    /// Loads the built-in components, the plugins in the <c>plugins</c> folder beside the program, and those at the given
    /// places: each one a script, a plugin's DLL, build output or project folder, or a folder of such folders. A plugin is
    /// trusted code.
    /// </summary>
    /// <exception cref="InputException">A plugin cannot be loaded.</exception>
    public static ComponentCatalog Load(params IEnumerable<string> pluginFolders) => CatalogLoader.Load(pluginFolders).Complete();

    /// <summary>Adds a plugin that the program references directly, and returns this catalog.</summary>
    /// <exception cref="InputException">A name is already taken.</exception>
    public ComponentCatalog Add(IStapPlugin plugin)
    {
        Register(new(PluginInfo.Of(plugin.GetType().Assembly), [plugin]));
        return this;
    }

    /// <summary>Creates a component as an experiment file would: <c>"lsmi"</c> or <c>"{ type: lsmi, loading: 3 }"</c>.</summary>
    /// <exception cref="InputException">The name or an option is wrong.</exception>
    public TContract Create<TContract>(string specification)
        where TContract : class =>
        new OptionsBinder(this)
            .Component<TContract>(SettingsParser.ParseValue(specification, $"'{specification}'"), "")
            .Component;

    /// <summary>Adds all of a plugin's components, or none.</summary>
    internal void Register(RegisteredPlugin plugin)
    {
        PluginComponents.Of(plugin, components).ForEach(Place);
        formats.AddRange(plugin.Formats.Select(format => (format, plugin.Info)));
    }

    /// <summary>The format that loads a file as a plugin, if there is one.</summary>
    internal (IPluginFormat Format, PluginInfo Owner)? FormatOf(string path) =>
        formats.FindLast(each => path.EndsWith(each.Format.Extension, StringComparison.OrdinalIgnoreCase)) is ({ }, _) found
            ? found
            : null;

    internal ComponentInfo? Find(Type contract, string name) =>
        components.Find(info => info.Contract == contract && info.Name == name);

    internal string Missing(Type contract, string name)
    {
        var kind = ComponentInfo.KindOf(contract);
        var other = components.Find(info => info.Name == name) is { } found ? $" It is a {found.Kind}." : "";
        var names = components.Where(info => info.Contract == contract).Select(info => info.Name);
        return $"no loaded plugin has the {kind} '{name}'.{other} {Names.Advice(name, names)} Load more with --plugins DIR.";
    }

    private void Place(ComponentInfo info)
    {
        var namesake = Find(info.Contract, info.Name);
        components.Add(info);
        if (namesake is not null)
        {
            shadows.Add(info.GivesWayTo(namesake) ? (info, namesake) : (namesake, info));
            components.Remove(shadows[^1].Hidden);
        }
    }
}
