using System.Text.RegularExpressions;

namespace Stap.Hosting;

/// <summary>Finds the plugins at a place that the user named.</summary>
internal static partial class PluginSearch
{
    private const string WhatToName = "Name a script, or a plugin's project folder, its build output or its DLL.";

    /// <summary>The subfolders of the folder of bundled plugins. One that was emptied counts as deleted.</summary>
    public static IEnumerable<string> Bundled(string folder) =>
        Directory.Exists(folder) ? Subfolders(folder).Where(HasAssemblies) : [];

    /// <summary>Each place that must hold a plugin: the named one, or else those in a folder of plugins or a solution.</summary>
    public static IReadOnlyList<string> Places(string named)
    {
        if (!Path.Exists(named))
        {
            throw new InputException($"{named}: there is no such plugin folder or file. {WhatToName}");
        }

        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(named));
        if (File.Exists(path) || HasAssemblies(path) || ProjectIn(path) is not null)
        {
            return [path];
        }

        // A solution may keep its projects in src/NAME. Projects that are no plugins, such as tests, are passed over.
        var folders = Subfolders(path).ToList();
        var inner = Directory.EnumerateFiles(path, "*.sln*").Any() ? folders.SelectMany(Subfolders) : [];
        var projects = folders.Concat(inner).Select(ProjectIn).OfType<string>().ToList();
        List<string> places =
        [
            .. folders.Where(HasAssemblies),
            .. projects.Where(project => BuildOf(project) is { IsPlugin: true }),
        ];
        return places.Count > 0 ? places
            : projects.Find(project => BuildOf(project) is null) is { } unbuilt ? throw NotBuilt(unbuilt)
            : throw new InputException($"{named}: this folder has no components. {WhatToName}");
    }

    /// <summary>The plugin assemblies in one of the <see cref="Places"/>, or the file itself if it is no assembly.</summary>
    public static IReadOnlyList<AssemblyFile> PluginsAt(string place)
    {
        var isFile = File.Exists(place);
        var project =
            isFile ? (IsProject(place) ? place : null)
            : HasAssemblies(place) ? null
            : ProjectIn(place);
        List<AssemblyFile> files =
            project is not null ? [BuildOf(project) ?? throw NotBuilt(project)]
            : isFile ? [AssemblyFile.Read(place)]
            : [.. Directory.EnumerateFiles(place, "*.dll").Order(StringComparer.Ordinal).Select(AssemblyFile.Read)];
        return files.FindAll(file => file.IsPlugin) is [_, ..] plugins ? plugins
            : files.Find(file => !file.IsManaged) is { } foreign ? (foreign.Path == place ? files : throw NotAnAssembly(foreign))
            : throw new InputException($"{place} has no components. A plugin needs a class that implements IStapPlugin.");
    }

    public static InputException NotAnAssembly(AssemblyFile file) =>
        new(
            $"{file.Path} is not a .NET assembly, and no loaded plugin reads such files. "
                + "Name a script or the build output of a .NET plugin, or build this one again."
        );

    private static bool HasAssemblies(string folder) => Directory.EnumerateFiles(folder, "*.dll").Any();

    private static IEnumerable<string> Subfolders(string folder) =>
        Directory.EnumerateDirectories(folder, "*", new EnumerationOptions()).Order(StringComparer.Ordinal);

    private static bool IsProject(string file) => Path.GetExtension(file) is ".csproj" or ".fsproj" or ".vbproj";

    private static string? ProjectIn(string folder) =>
        Directory.EnumerateFiles(folder, "*proj", new EnumerationOptions()).Where(IsProject).Min(StringComparer.Ordinal);

    /// <summary>The project's latest build, in whichever configuration.</summary>
    private static AssemblyFile? BuildOf(string project)
    {
        var name = AssemblyNameProperty().Match(File.ReadAllText(project)) is { Success: true } given
            ? given.Groups[1].Value
            : Path.GetFileNameWithoutExtension(project);
        var bin = Path.Combine(Path.GetDirectoryName(project)!, "bin");
        var builds = Directory.Exists(bin) ? Directory.EnumerateFiles(bin, $"{name}.dll", SearchOption.AllDirectories) : [];
        return builds.Order(StringComparer.Ordinal).MaxBy(File.GetLastWriteTimeUtc) is { } latest
            ? AssemblyFile.Read(latest)
            : null;
    }

    private static InputException NotBuilt(string project) => new($"{project} is not built. Run: dotnet build \"{project}\"");

    [GeneratedRegex(@"<AssemblyName>\s*([^<$]+?)\s*</AssemblyName>")]
    private static partial Regex AssemblyNameProperty();
}
