namespace Stap.Tests.Support;

internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("stap-test-").FullName;

    /// <summary>The full path of a name such as <c>out/results.csv</c>, as this system spells it.</summary>
    public string this[string name] => Path.Combine(Root, name.Replace('/', Path.DirectorySeparatorChar));

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException && HoldsALibrary())
        {
            // Windows cannot delete a loaded library, and plugins stay loaded until the process ends.
        }
    }

    private bool HoldsALibrary() => Directory.EnumerateFiles(Root, "*.dll", SearchOption.AllDirectories).Any();
}
