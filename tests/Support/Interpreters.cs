using System.ComponentModel;
using System.Diagnostics;

namespace Stap.Tests.Support;

/// <summary>Runs the programs that write and read files for tests. Without one, its tests skip visibly.</summary>
internal static class Interpreters
{
    private static readonly Lazy<string?> ScientificPython = new(() =>
        Find("STAP_PYTHON", ["/usr/bin/python3", "python3", "python"], "-c", "import h5py, scipy")
    );

    private static readonly Lazy<string?> AnyOctave = new(() => Find("STAP_OCTAVE", ["octave"], "--version"));

    /// <summary>Runs a script of the repository in a folder, and returns what it printed.</summary>
    public static string Python(string folder, string script, params string[] arguments)
    {
        Repository.Require(
            ScientificPython.Value is not null,
            "this needs a Python with SciPy and h5py; name one in STAP_PYTHON"
        );
        return Succeeded(Run(ScientificPython.Value!, ["-B", Repository.File(script), .. arguments], folder));
    }

    /// <summary>Runs statements in a folder, and returns what they printed.</summary>
    public static string Octave(string folder, string code)
    {
        Repository.Require(AnyOctave.Value is not null, "this needs Octave");
        return Succeeded(Run(AnyOctave.Value!, ["--no-gui", "--norc", "--no-history", "--quiet", "--eval", code], folder));
    }

    /// <summary>
    /// The first program that runs with these arguments: the one that the variable names, or one of the others.
    /// </summary>
    public static string? Find(string variable, string[] programs, params string[] arguments) =>
        programs.Prepend(Environment.GetEnvironmentVariable(variable)).FirstOrDefault(program =>
        {
            try
            {
                return program is { Length: > 0 } && Run(program, arguments, "").ExitCode == 0;
            }
            catch (Win32Exception)
            {
                return false;
            }
        });

    private static string Succeeded((int ExitCode, string Output, string Error) outcome)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Output;
    }

    private static (int ExitCode, string Output, string Error) Run(string program, string[] arguments, string folder)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
        };
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }
}
