using System.Reflection;

namespace Stap.Tests.Support;

internal static class Repository
{
    public static string Root { get; } =
        typeof(Repository)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == "RepositoryRoot")
            .Value!;

    public static string File(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    /// <summary>A file or folder of the public data that lies beside the checkout. Use it in a SkippableFact.</summary>
    public static string SharedData(string relativePath)
    {
        var path = File(Path.Combine("../shared/data", relativePath));
        Require(Path.Exists(path), $"{path} is absent");
        return path;
    }

    /// <summary>
    /// Skips the test visibly on a machine that lacks something, except in CI on Linux, which must have it all.
    /// </summary>
    public static void Require(bool present, string whatIsMissing)
    {
        Assert.True(present || !OperatingSystem.IsLinux() || Environment.GetEnvironmentVariable("CI") != "true", whatIsMissing);
        Skip.IfNot(present, whatIsMissing);
    }
}
