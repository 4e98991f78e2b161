namespace Stap.Hosting;

/// <summary>Recognises the copies of a plugin that a build leaves beside each plugin that references it.</summary>
internal static class SameBuild
{
    /// <summary>Whether two files are equal, and so are the libraries that they would load from their folders.</summary>
    public static bool Is(AssemblyFile first, AssemblyFile second) =>
        first.Name == second.Name
        && ManagedLibraries(first)
            .Concat(NativeLibrariesOf(first).Intersect(NativeLibrariesOf(second)))
            .All(library => AreEqual(Path.Combine(first.Folder, library), Path.Combine(second.Folder, library)));

    private static IEnumerable<string> ManagedLibraries(AssemblyFile plugin)
    {
        var beside = PluginDependencies.Private(plugin.Folder).Select(library => library.Name).ToHashSet();
        List<AssemblyFile> used = [plugin];
        for (var i = 0; i < used.Count; i++)
        {
            yield return Path.GetFileName(used[i].Path);
            used.AddRange(
                used[i]
                    .References.Where(reference => beside.Remove(reference.Name))
                    .Select(reference => AssemblyFile.Read(Path.Combine(plugin.Folder, $"{reference.Name}.dll")))
            );
        }
    }

    // Nothing says whose a native library is, so one that only one folder has is taken to be a neighbour's.
    private static IEnumerable<string> NativeLibrariesOf(AssemblyFile plugin) =>
        PluginInfo
            .LibrariesIn(plugin.Folder)
            .Where(library => !AssemblyFile.Read(library).IsManaged)
            .Select(library => Path.GetRelativePath(plugin.Folder, library));

    private static bool AreEqual(string first, string second) =>
        File.Exists(second) && File.ReadAllBytes(first).AsSpan().SequenceEqual(File.ReadAllBytes(second));
}
