using Stap.Hosting;
using Stap.Settings;

namespace Stap;

/// <summary>All components that can be asked for by contract and name.</summary>
public sealed class ComponentCatalog
{
    private readonly List<ComponentInfo> components = [];

    private ComponentCatalog() { }

    internal static PluginInfo Framework { get; } = PluginInfo.Of(typeof(ComponentCatalog).Assembly);

    internal static ComponentCatalog Empty => new();

    internal IReadOnlyList<ComponentInfo> Components => components;

    /// <summary>
    /// Loads the built-in components, the plugins in the <c>plugins</c> folder beside the program, and those at the given
    /// places: each one a plugin's DLL, build output or project folder, or a folder of such folders. A plugin is trusted code.
    /// </summary>
    /// <exception cref="InputException">A plugin cannot be loaded.</exception>
    public static ComponentCatalog Load(params IEnumerable<string> pluginFolders) => CatalogLoader.Load(pluginFolders).Complete();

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

    /// <summary>Adds all of a plugin's components, or none.</summary>
    internal void Register(PluginInfo plugin, IEnumerable<IStapPlugin> entryPoints) =>
        components.AddRange(PluginComponents.Of(plugin, entryPoints, components));

    internal ComponentInfo? Find(Type contract, string name) =>
        components.Find(info => info.Contract == contract && info.Name == name);

    internal string Missing(Type contract, string name)
    {
        var kind = ComponentInfo.KindOf(contract);
        var other = components.Find(info => info.Name == name) is { } found ? $" It is a {found.Kind}." : "";
        var names = components.Where(info => info.Contract == contract).Select(info => info.Name);
        return $"no loaded plugin has the {kind} '{name}'.{other} {Names.Advice(name, names)} Load more with --plugins DIR.";
    }
}
