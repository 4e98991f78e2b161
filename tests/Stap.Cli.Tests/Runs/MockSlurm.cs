using System.Diagnostics;
using System.Runtime.Versioning;

namespace Stap.Cli.Tests.Runs;

/// <summary>A job as sbatch received it, with the copy of its script that Slurm would keep.</summary>
internal sealed record MockJob(int Id, string[] Arguments, string Script)
{
    public string? this[string option] =>
        Array.Find(Arguments, argument => argument.StartsWith($"{option}=", StringComparison.Ordinal))?[(option.Length + 1)..];

    /// <summary>Runs the script far from the user's folder, with none of the user's environment.</summary>
    public Outcome Run(int task = 0)
    {
        var start = new ProcessStartInfo("/bin/sh", [Script]) { WorkingDirectory = "/" };
        start.Environment.Clear();
        start.Environment["SLURM_ARRAY_TASK_ID"] = $"{task}";
        return Tool.Run(RunTest.Thrifty(start));
    }
}

/// <summary>Puts an sbatch, squeue and scancel that only take notes at the front of this process' PATH.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class MockSlurm : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string? path = Environment.GetEnvironmentVariable("PATH");
    private readonly string? clusters = Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");

    public MockSlurm()
    {
        Install(
            "sbatch",
            """
            id=$(($(ls | grep -c '\.args$') + 1))
            if [ -e "refuse-$id" ]; then cat "refuse-$id" >&2; rm "refuse-$id"; exit 1; fi
            printf '%s\0' "$@" >"$id.args"
            for script; do :; done
            cp "$script" "$id.sh"
            echo "$id;far"
            """
        );

        // Jobs on the cluster "far" show only to a command that asks for it.
        Install("squeue", """case "$*" in *--clusters=*far*) cat queue-far ;; *) cat queue ;; esac""");
        Install("scancel", """echo "$@" >cancelled""");
        Queue();
        QueueFar();
        Environment.SetEnvironmentVariable("PATH", $"{folder.Root}:{path}");
    }

    public MockJob[] Jobs =>
        [
            .. Enumerable
                .Range(1, Directory.GetFiles(folder.Root, "*.args").Length)
                .Select(id => new MockJob(id, File.ReadAllText(folder[$"{id}.args"]).Split('\0')[..^1], folder[$"{id}.sh"])),
        ];

    public string Cancelled => File.ReadAllText(folder["cancelled"]).Trim();

    /// <summary>Sets what squeue shows, beside a job of something else. Task 0 stands for a job that is no array.</summary>
    public void Queue(params (int Id, int Task)[] jobs) =>
        File.WriteAllLines(
            folder["queue"],
            [
                "99 1 another job",
                .. jobs.Select(job => $"{job.Id} {(job.Task == 0 ? "N/A" : job.Task)} {Jobs[job.Id - 1]["--job-name"]}"),
            ]
        );

    /// <summary>Moves the queue to the second of two other clusters, and leaves the local one empty.</summary>
    public void QueueFar()
    {
        File.WriteAllLines(
            folder["queue-far"],
            ["CLUSTER: near", "ARRAY_JOB_ID ARRAY_TASK_ID NAME", "", "CLUSTER: far", .. File.ReadAllLines(folder["queue"])]
        );
        Queue();
    }

    public void RefuseOnce(int id, string message) => folder.Write($"refuse-{id}", message);

    public void BreakQueue() => File.Delete(folder["queue"]);

    public void Dispose()
    {
        Environment.SetEnvironmentVariable("PATH", path);
        Environment.SetEnvironmentVariable("SBATCH_CLUSTERS", clusters);
        folder.Dispose();
    }

    private void Install(string name, string body) =>
        File.SetUnixFileMode(
            folder.Write(name, $"#!/bin/sh\ncd \"$(dirname \"$0\")\"\n{body}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserExecute
        );
}
