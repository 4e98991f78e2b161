using System.Diagnostics;
using System.Text;
using Stap.Cli.Commands;
using Stap.Cli.Output;

namespace Stap.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts a clear refusal that mentions each of the given parts.</summary>
    public void Refused(params string[] parts)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        Assert.DoesNotContain("   at ", Error);
        Assert.All(parts, part => Assert.Contains(part, Error));
    }
}

/// <summary>Runs the real command, in this process where that will do.</summary>
internal static class Tool
{
    /// <summary>The CLI's own build output, with its plugins and experiments.</summary>
    public static string Folder { get; } =
        Repository.File($"src/Stap.Cli/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name}/net10.0");

    public static Outcome Run(params string[] args) => RunOnScreen(columns: null, args);

    /// <summary>Lays the output out for a screen of this width, if one is given.</summary>
    public static Outcome RunOnScreen(int? columns, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var exitCode = StapCommand.Run(args, new Terminal(output, error) { OutputWidth = columns, ErrorWidth = columns });
        return Ended(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>How to start stap.dll as a process of its own, for signals, working folders and environment variables.</summary>
    public static ProcessStartInfo Command(params string[] args) => new("dotnet", [Path.Combine(Folder, "stap.dll"), .. args]);

    public static Process Start(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        command.StandardOutputEncoding = command.StandardErrorEncoding = Encoding.UTF8;
        return Process.Start(command)!;
    }

    public static Outcome Run(ProcessStartInfo command)
    {
        using var process = Start(command);
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return Ended(process.ExitCode, output, error.Result);
    }

    /// <summary>Lines end in \n on every system.</summary>
    private static Outcome Ended(int exitCode, string output, string error) =>
        new(exitCode, output.Replace(Environment.NewLine, "\n"), error.Replace(Environment.NewLine, "\n"));
}
