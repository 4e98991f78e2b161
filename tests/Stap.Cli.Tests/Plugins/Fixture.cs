namespace Stap.Cli.Tests.Plugins;

/// <summary>The plugin projects in tests/Fixtures, as they were built with the tests.</summary>
internal static class Fixture
{
    public static string Output(string name) =>
        Repository.File($"tests/Fixtures/{name}/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name}/net10.0");

    public static string CopyTo(string name, string destination) => CopyFolder(Output(name), destination);

    public static string CopyFolder(string source, string destination)
    {
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(destination, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return destination;
    }
}
