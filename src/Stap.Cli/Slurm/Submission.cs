using Stap.Cli.Output;
using Stap.Experiments;
using Stap.Runs;

namespace Stap.Cli.Slurm;

/// <summary>
/// Submits the shards that are neither finished nor queued, and one merge that waits for all that are not finished.
/// </summary>
internal sealed class Submission(Terminal terminal, StudySet set, JobPlan plan, SlurmRequest request)
{
    private const string MergeLog = "merge.log";

    private readonly SlurmClient slurm = new();

    public void Submit(bool isReplacing, bool isFresh)
    {
        // The lock keeps two submissions apart. The queue is read before the folders, so a job that ends in between
        // is seen in one of them.
        using var folder = new OutputFolder(plan.Folder);
        var queued = QueuedHere();
        if (isFresh)
        {
            Forget(queued);
        }

        var merges = queued.Where(job => job.Name == plan.MergeName).Select(job => job.Id).ToList();
        var tasks = queued.FindAll(job => job.Name == plan.ArrayName);
        var busy = tasks.Select(job => job.Task).ToHashSet();
        var missing = plan
            .Shards.Where(shard => !busy.Contains(shard.Index) && !set.IsFinished(plan.FolderOf(shard), shard))
            .ToList();
        if (missing.Count == 0 && (merges.Count > 0 || (tasks.Count == 0 && set.IsFinished(plan.Root, null))))
        {
            terminal.Line(
                merges.Count > 0
                    ? $"Nothing to submit: {tasks.Count} of {request.Jobs} shards and the merge (job {merges[0]}) are "
                        + "in the queue."
                    : $"Nothing to submit: the results are in {plan.Root}."
            );
            return;
        }

        if (queued.Count == 0)
        {
            // This refuses a folder that a run without --slurm is using.
            new OutputFolder(plan.Root).Dispose();
            folder.Write(plan.Inputs());
        }

        folder.Write(plan.Scripts());
        var arrays = tasks.Select(job => job.Id).Distinct().ToList();
        if (missing.Count > 0)
        {
            arrays.Add(SubmitShards(missing));
        }

        try
        {
            if (queued.Count == 0 && !isReplacing)
            {
                Reserve();
            }

            SubmitMerge(arrays, merges);
        }
        catch (InputException fault) when (missing.Count > 0)
        {
            throw new IOException(
                $"{fault.Message} The shards are queued without their merge, which the same command adds.",
                fault
            );
        }
    }

    /// <summary>Such as 1-3,7.</summary>
    private static string Ranges(IEnumerable<Shard> shards) =>
        string.Join(
            ',',
            shards
                .Index()
                .GroupBy(each => each.Item.Index - each.Index, each => each.Item.Index)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    private List<QueuedJob> QueuedHere()
    {
        var queued = slurm.Queue().Where(job => job.Name.StartsWith(plan.NamePrefix, StringComparison.Ordinal)).ToList();
        slurm.Cluster = queued.FirstOrDefault()?.Cluster;
        var others = queued
            .Where(job => job.Name != plan.ArrayName && job.Name != plan.MergeName)
            .Select(job => job.Id)
            .Distinct()
            .ToList();
        return others.Count == 0
            ? queued
            : throw new InputException(
                $"{plan.Root}: jobs with other settings or another build are still queued for this folder. "
                    + $"Wait for them, end them with `scancel {string.Join(' ', [.. slurm.ClusterOption, .. others])}`, "
                    + "or choose another --out."
            );
    }

    private void Forget(List<QueuedJob> queued)
    {
        if (queued.Count > 0)
        {
            throw new InputException(
                $"{plan.Root}: its jobs are still queued. Wait for them or cancel them, or leave out --fresh."
            );
        }

        set.Forget(plan.Root, null);
        plan.Shards.ToList().ForEach(shard => set.Forget(plan.FolderOf(shard), shard));
    }

    private string SubmitShards(List<Shard> shards)
    {
        // If a job dies, the merge must not take an earlier run's shard for its work.
        foreach (var path in shards.Select(plan.FolderOf).Where(Directory.Exists))
        {
            using var earlier = new OutputFolder(path);
            earlier.Withdraw();
        }

        var indices = Ranges(shards);
        var id = SubmitJob(JobPlan.ShardScript, plan.ArrayName, plan.Threads, "shard-%a.log", [$"--array={indices}"]);
        terminal.Line($"Submitted shards {indices} of {request.Jobs} as job {id}.");
        return id;
    }

    /// <summary>Marks the output folder as this study's, so that another one does not move in before the merge.</summary>
    private void Reserve()
    {
        foreach (var (path, study) in set.Folders(plan.Root, null))
        {
            new RunFolder(path, study, overwrite: false).Dispose();
        }
    }

    private void SubmitMerge(List<string> arrays, List<string> earlierMerges)
    {
        if (earlierMerges.Count > 0)
        {
            // They would not wait for the new shards.
            slurm.Cancel(earlierMerges);
        }

        // A failed algorithm ends its shard with 1, and afterok would then wait for ever. The merge itself refuses a
        // shard that died.
        string[] wait =
            arrays.Count == 0 ? [] : [$"--dependency=afterany:{string.Join(':', arrays)}", "--kill-on-invalid-dep=yes"];
        terminal.Line($"Submitted the merge as job {SubmitJob(JobPlan.MergeScript, plan.MergeName, 1, MergeLog, wait)}.");
        terminal.Note(
            $"The results will be in {plan.Root}. "
                + $"If they do not come, read {Path.Combine(plan.Folder, MergeLog)} and run the same command again."
        );
    }

    private string SubmitJob(string script, string name, int cpus, string log, string[] options) =>
        slurm.Submit(
            [
                $"--job-name={name}",
                "--nodes=1",
                "--ntasks=1",
                $"--cpus-per-task={cpus}",
                $"--output={LogPattern(log)}",
                "--open-mode=append",
                .. request.Resources,
                .. options,
            ],
            Path.Combine(plan.Folder, script)
        );

    // Slurm reads % in a log's path as a pattern. A backslash turns all patterns off, so the shards then share one log.
    private string LogPattern(string log) =>
        plan.Folder.Contains('\\', StringComparison.Ordinal)
            ? Path.Combine(
                plan.Folder.Replace(@"\", @"\\", StringComparison.Ordinal),
                log.Replace("%a", "all", StringComparison.Ordinal)
            )
            : Path.Combine(plan.Folder.Replace("%", "%%", StringComparison.Ordinal), log);
}
