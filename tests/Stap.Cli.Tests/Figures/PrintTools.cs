namespace Stap.Cli.Tests.Figures;

/// <summary>TeX and Poppler, which read what we print as a user's own programs would.</summary>
internal static class PrintTools
{
    /// <summary>Returns what the program prints. Use it in a SkippableFact.</summary>
    public static string Run(string program, string folder, params string[] args)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var file = OperatingSystem.IsWindows() ? $"{program}.exe" : program;
        Repository.Require(path.Any(place => File.Exists(Path.Combine(place, file))), $"{program} is not installed");
        var outcome = Tool.Run(new System.Diagnostics.ProcessStartInfo(program, args) { WorkingDirectory = folder });
        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
        return outcome.Output;
    }
}
