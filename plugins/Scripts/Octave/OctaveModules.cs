using System.Text.RegularExpressions;

namespace Stap.Plugins.Scripts;

/// <summary>
/// Finds the function files that a script may call. The language has no imports, so any word of its code counts that
/// names a file in its folder, in private/, or in a folder that it adds to the path.
/// </summary>
internal static partial class OctaveModules
{
    private static readonly string[] Endings = [".m", ".oct", ".mex"];

    public static IEnumerable<string> UsedBy(OctaveSource script)
    {
        var home = Path.GetDirectoryName(script.Path)!;
        HashSet<string> words = [],
            folders = [home],
            found = [script.Path];
        for (List<OctaveSource> sources = [script]; sources.Count > 0;)
        {
            words.UnionWith(sources.SelectMany(source => Word().Matches(source.Code), (_, word) => word.Value));
            folders.UnionWith(sources.SelectMany(source => AddedFolders(source, home)));
            var added = folders.SelectMany(folder => NamedIn(folder, words)).Where(found.Add);
            sources = [.. added.Where(file => Path.GetExtension(file) == ".m").Select(file => new OctaveSource(file))];
        }

        return found.OrderBy(file => Path.GetRelativePath(home, file), StringComparer.Ordinal);
    }

    private static IEnumerable<string> NamedIn(string folder, HashSet<string> words) =>
        Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions())
            .Where(file => Endings.Contains(Path.GetExtension(file)))
            .Where(file => Path.GetFileName(folder) is ['@', ..] || words.Contains(Path.GetFileNameWithoutExtension(file)))
            .Concat(
                Directory
                    .EnumerateDirectories(folder, "*", new EnumerationOptions())
                    .Where(inner =>
                        Path.GetFileName(inner) is var name && (name is ['+' or '@', ..] ? words.Contains(name[1..]) : name == "private")
                    )
                    .SelectMany(inner => NamedIn(inner, words))
            );

    /// <summary>The texts in a line with addpath are tried alone and joined, as fullfile would join them.</summary>
    private static IEnumerable<string> AddedFolders(OctaveSource source, string home) =>
        from line in source.Code.Split('\n')
        where line.Contains("addpath", StringComparison.Ordinal)
        let texts = OctaveSource.TextsIn(line).Concat(BareFolder().Matches(line).Select(each => each.Value))
        let parts = texts.Where(text => text != "fullpath").ToList()
        from root in new[] { home, Path.GetDirectoryName(source.Path)! }
        from relative in parts.Append(Path.Join([".", .. parts]))
        let folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(relative, root))
        where Directory.Exists(folder) && folder != Path.GetPathRoot(folder)
        from each in line.Contains("genpath", StringComparison.Ordinal) ? WithSubfolders(folder) : [folder]
        select each;

    private static IEnumerable<string> WithSubfolders(string folder) =>
        Directory.EnumerateDirectories(folder, "*", new EnumerationOptions { RecurseSubdirectories = true }).Prepend(folder);

    [GeneratedRegex(@"[A-Za-z_]\w*")]
    private static partial Regex Word();

    [GeneratedRegex("""(?<=addpath\s+)[^\s;,('"]+""")]
    private static partial Regex BareFolder();
}
