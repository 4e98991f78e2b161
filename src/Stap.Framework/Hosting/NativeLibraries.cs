using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Stap.Hosting;

/// <summary>A plugin's native libraries for this machine, under runtimes/RID/native.</summary>
internal static class NativeLibraries
{
    private static readonly (string System, string Extension) Platform =
        OperatingSystem.IsWindows() ? ("win", ".dll")
        : OperatingSystem.IsMacOS() ? ("osx", ".dylib")
        : (RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal) ? "linux-musl" : "linux", ".so");

    /// <summary>Where they lie in a plugin's folder.</summary>
    public static string Folder { get; } =
        $"runtimes/{Platform.System}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}/native";

    /// <summary>
    /// Loads one that the project copied there itself, which deps.json therefore does not list. Zero if there is none.
    /// </summary>
    public static nint Load(string pluginFolder, string name) =>
        new[] { name + Platform.Extension, $"lib{name}{Platform.Extension}", name }
            .Select(file => Path.GetFullPath(Path.Combine(pluginFolder, Folder, file)))
            .FirstOrDefault(File.Exists)
            is { } path
            ? NativeLibrary.Load(path)
            : 0;

    /// <summary>
    /// Those that a deps.json lists and the folder lacks. A build for one platform puts them beside the plugin.
    /// </summary>
    public static IEnumerable<string> Missing(string pluginFolder, string manifest) =>
        Regex
            .Matches(manifest, $"\"({Folder}/[^\"]+)\"")
            .Select(match => match.Groups[1].Value)
            .Where(listed =>
                !File.Exists(Path.Combine(pluginFolder, listed))
                && !File.Exists(Path.Combine(pluginFolder, Path.GetFileName(listed)))
            );
}
