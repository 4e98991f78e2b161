using System.Runtime.InteropServices;

namespace Stap.Cli.Slurm;

/// <summary>Writes the script of a job that runs this stap.</summary>
internal static class ShellScript
{
    /// <summary>One word of the shell. A line break is a variable, so that sbatch never sees users' text start a line.</summary>
    public static string Quote(string text) =>
        $"'{text.Replace("'", @"'\''", StringComparison.Ordinal).Replace("\n", "'\"$newline\"'", StringComparison.Ordinal)}'";

    /// <summary>The words must be quoted already. With exec, Slurm's signals reach stap, which then saves its trials.</summary>
    public static string Running(IEnumerable<string> words) =>
        $"""
            #!/bin/sh
            newline='
            '
            exec {string.Join(' ', Launcher().Select(Quote).Concat(words))}

            """;

    // An installed tool's launcher finds .NET through the environment, which a job may not inherit. This needs none.
    private static string[] Launcher() =>
        Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory()) is var dotnet && File.Exists(dotnet)
            ? [dotnet, typeof(ShellScript).Assembly.Location]
            : [Environment.ProcessPath!];
}
