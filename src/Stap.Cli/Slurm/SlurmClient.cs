using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Stap.Cli.Slurm;

/// <summary>A job, or one task of an array, that is waiting or running.</summary>
internal sealed record QueuedJob(string Id, int? Task, string Name);

/// <summary>Slurm's commands. Each argument is passed as it is, with no shell in between.</summary>
internal sealed class SlurmClient
{
    private readonly string sbatch = Locate("sbatch");

    /// <summary>This user's jobs.</summary>
    public static IEnumerable<QueuedJob> Queue() =>
        from line in Run(
                Locate("squeue"),
                ["--me", "--all", "--array", "--noheader", "--format=%F %K %j"],
                "Try again when Slurm answers."
            )
            .Split('\n')
        let fields = line.Trim().Split(' ', 3)
        where fields.Length == 3
        select new QueuedJob(
            fields[0],
            int.TryParse(fields[1], CultureInfo.InvariantCulture, out var task) ? task : null,
            fields[2]
        );

    public static void Cancel(IEnumerable<string> ids) =>
        Run(Locate("scancel"), ids, "Cancel the job yourself, then run the same command again.");

    /// <summary>Returns the job's id.</summary>
    public string Submit(IEnumerable<string> options, string script)
    {
        // A site's wrapper may print lines of its own, and a federation adds ";cluster".
        var answer = Run(
            sbatch,
            ["--parsable", .. options, script],
            "Check --partition, --time, --memory, --account, --threads and --jobs."
        );
        return answer
            .Split('\n')
            .Select(line => line.Split(';')[0].Trim())
            .LastOrDefault(id => id.Length > 0 && id.All(char.IsAsciiDigit))
            ?? throw new InputException(
                $"sbatch gave no job id, but '{answer.Trim()}'. Look in squeue, then run the same command again."
            );
    }

    private static string Locate(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new InputException(
            $"--slurm: {name} is not on the PATH. Run this on a cluster's login node, or leave out --slurm to run here."
        );

    private static string Run(string program, IEnumerable<string> arguments, string cure)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A user's defaults for these could hide jobs.
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL").ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using var process = Process.Start(start)!;
            var error = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new InputException(
                    $"{Path.GetFileName(program)} refused ({error.Result.Trim().ReplaceLineEndings("; ")}). {cure}"
                );
        }
        catch (Win32Exception fault)
        {
            throw new InputException($"{program} cannot be started ({fault.Message}). Check the Slurm installation.", fault);
        }
    }
}
