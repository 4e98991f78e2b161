using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Stap.Cli.Slurm;

/// <summary>A job, or one task of an array, that is waiting or running.</summary>
internal sealed record QueuedJob(string Id, int? Task, string Name, string? Cluster);

/// <summary>Slurm's commands. Each argument is passed as it is, with no shell in between.</summary>
internal sealed class SlurmClient
{
    private const string ClusterHeading = "CLUSTER:";

    private readonly string sbatch = Locate("sbatch");

    // Only sbatch reads the first of these, so the other commands must be told.
    private readonly string? clusters = Variable("SBATCH_CLUSTERS") ?? Variable("SLURM_CLUSTERS");

    /// <summary>The one of the user's clusters that has this study's jobs. A job can wait only for jobs of its own.</summary>
    public string? Cluster { get; set; }

    /// <summary>The option that takes a command to the study's jobs, if it needs one.</summary>
    public string[] ClusterOption => clusters is null ? [] : [$"--clusters={Cluster ?? clusters}"];

    /// <summary>This user's jobs, on every cluster that sbatch may choose.</summary>
    public IEnumerable<QueuedJob> Queue()
    {
        // The lines that name the clusters are part of the header.
        string[] scope = clusters is null ? ["--noheader"] : ClusterOption;
        var listing = Run(
            Locate("squeue"),
            ["--me", "--all", "--array", .. scope, "--format=%F %K %j"],
            _ => "Try again when Slurm answers."
        );
        string? cluster = null;
        foreach (var fields in listing.Split('\n').Select(line => line.Trim().Split(' ', 3)))
        {
            if (fields is [ClusterHeading, var heading])
            {
                cluster = heading;
            }
            else if (fields is [var id, var task, var name])
            {
                yield return new(
                    id,
                    int.TryParse(task, CultureInfo.InvariantCulture, out var index) ? index : null,
                    name,
                    cluster
                );
            }
        }
    }

    public void Cancel(IEnumerable<string> ids) =>
        Run(Locate("scancel"), [.. ClusterOption, .. ids], _ => "Cancel the job yourself, then run the same command again.");

    /// <summary>Returns the job's id. Later jobs go to the same cluster.</summary>
    public string Submit(IEnumerable<string> options, string script)
    {
        // A site's wrapper may print lines of its own, and where there are several clusters the id is followed by ";cluster".
        var answer = Run(sbatch, ["--parsable", .. ClusterOption, .. options, script], CureOfRefusedJob);
        var fields = answer
            .Split('\n')
            .Select(line => line.Split(';', StringSplitOptions.TrimEntries))
            .LastOrDefault(fields => fields[0].Length > 0 && fields[0].All(char.IsAsciiDigit))
            ?? throw new InputException(
                $"sbatch gave no job id, but '{answer.Trim()}'. Look in squeue, then run the same command again."
            );
        Cluster ??= fields.ElementAtOrDefault(1);
        return fields[0];
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is [_, ..] value ? value : null;

    private static string CureOfRefusedJob(string refusal) =>
        refusal.Contains("job array", StringComparison.OrdinalIgnoreCase)
            ? "--jobs must be below the cluster's MaxArraySize, which is 1001 by default. `scontrol show config` shows it. "
                + "Use fewer --jobs, with more --threads each."
            : "Check --partition, --time, --memory, --account, --threads and --jobs.";

    private static string Locate(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists)
        ?? throw new InputException(
            $"--slurm: {name} is not on the PATH. Run this on a cluster's login node, or leave out --slurm to run here."
        );

    private static string Run(string program, IEnumerable<string> arguments, Func<string, string> cureOf)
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
                    $"{Path.GetFileName(program)} refused ({error.Result.Trim().ReplaceLineEndings("; ")}). "
                        + cureOf(error.Result)
                );
        }
        catch (Win32Exception fault)
        {
            throw new InputException($"{program} cannot be started ({fault.Message}). Check the Slurm installation.", fault);
        }
    }
}
