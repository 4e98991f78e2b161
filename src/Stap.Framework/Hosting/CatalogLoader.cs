using System.Reflection;

namespace Stap.Hosting;

/// <summary>Fills a catalog with the built-in components, and with the plugins that it finds and can load.</summary>
internal sealed class CatalogLoader
{
    private readonly List<string> problems = [];
    private readonly List<AssemblyFile> loaded = [];

    // The framework's own components lie on higher floors, so hosting knows none of them by name.
    private CatalogLoader() => Catalog.Register(new(ComponentCatalog.Framework, [BuiltIn]));

    private static IStapPlugin BuiltIn =>
        (IStapPlugin)Activator.CreateInstance(typeof(IStapPlugin).Assembly.GetCustomAttribute<BuiltInPluginAttribute>()!.Type)!;

    public ComponentCatalog Catalog { get; } = ComponentCatalog.Empty;

    /// <summary>Why a plugin was left out, for each that was.</summary>
    public IReadOnlyList<string> Problems => problems;

    private static IEnumerable<string> Bundled => PluginSearch.Bundled(Path.Combine(AppContext.BaseDirectory, "plugins"));

    public static CatalogLoader Load(IEnumerable<string> pluginFolders)
    {
        var loader = new CatalogLoader();
        loader.LoadEach(loader.FindPlugins([.. Bundled, .. pluginFolders]));
        return loader;
    }

    /// <summary>Also returns the components at one place. A plugin there stands in for any other of its name.</summary>
    public static (ComponentCatalog Catalog, IReadOnlyList<ComponentInfo> Examined) LoadToExamine(
        string place,
        IEnumerable<string> pluginFolders
    )
    {
        var loader = new CatalogLoader();
        var examined = loader.FindPlugins([place]);
        var others = loader.FindPlugins([.. Bundled, .. pluginFolders]);
        loader.LoadEach(others.Where(other => !examined.Exists(file => StandsInFor(file, other))));
        var before = loader.Catalog.Components.ToList();
        loader.LoadEach(examined, areExamined: true);
        return (loader.Complete(), [.. loader.Catalog.Components.Except(before)]);
    }

    /// <summary>The catalog, provided that no plugin was left out.</summary>
    public ComponentCatalog Complete() =>
        problems.Count == 0 ? Catalog : throw new InputException(string.Join(Environment.NewLine, problems));

    private static bool StandsInFor(AssemblyFile file, AssemblyFile other) =>
        file.IsManaged && other.IsManaged ? file.Name == other.Name : file.Path == other.Path;

    private List<AssemblyFile> FindPlugins(IEnumerable<string> namedPlaces)
    {
        List<string> places = [];
        List<AssemblyFile> files = [];
        ForEach(namedPlaces, named => places.AddRange(PluginSearch.Places(named)));
        ForEach(places, place => files.AddRange(PluginSearch.PluginsAt(place)));
        return [.. files.DistinctBy(file => file.Path)];
    }

    // Assemblies come first, as they bring the formats of the other files.
    private void LoadEach(IEnumerable<AssemblyFile> files, bool areExamined = false)
    {
        ForEach(files.Where(file => file.IsManaged), file => LoadAssembly(file, areExamined));
        ForEach(files.Where(file => !file.IsManaged), LoadByFormat);
    }

    private void LoadAssembly(AssemblyFile file, bool isExamined)
    {
        if (!loaded.Exists(earlier => SameBuild.Is(earlier, file)))
        {
            var plugin = LoadedPlugin.From(file);

            // An older build of a bundled plugin may hold a component that has since moved to another.
            var info = isExamined ? plugin.Info with { GivesWay = null } : plugin.Info;
            Catalog.Register(new(info, plugin.CreateEntryPoints()));
            loaded.Add(file);
        }
    }

    private void LoadByFormat(AssemblyFile file)
    {
        var (format, owner) = Catalog.FormatOf(file.Path) ?? throw PluginSearch.NotAnAssembly(file);
        Catalog.Register(new(file.Path, format, owner));
    }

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
}
