using Stap.Cli.Commands;
using Stap.Experiments;
using Stap.Runs;

namespace Stap.Cli.Slurm;

/// <summary>The folders, files and names of a study's jobs.</summary>
internal sealed class JobPlan
{
    public const string ShardScript = "shard.sh";
    public const string MergeScript = "merge.sh";

    private readonly JobSubject subject;
    private readonly StudyRequest request;
    private readonly int count;

    public JobPlan(string root, StudySet set, JobSubject subject, StudyRequest request)
    {
        this.subject = subject;
        this.request = request;
        count = request.Slurm!.Jobs;
        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));
        Folder = Path.Combine(Root, StudySet.ClusterFolder);

        // The queue is the only record of what was submitted, so a job's name says its folder and its work.
        NamePrefix = $"stap-{Digest.Of(WithoutLinks(Root), bytes: 5)}-";
        var work = set.Folders(Root, null).Select(each => new { each.Study.Manifest.Experiment, each.Study.Layout });
        ArrayName = NamePrefix + Digest.Of($"{count} {StoredJson.Write(work)}", bytes: 5);
    }

    public string Root { get; }

    public string Folder { get; }

    /// <summary>How the name of every job that writes to this output folder starts.</summary>
    public string NamePrefix { get; }

    public string ArrayName { get; }

    public string MergeName => $"{ArrayName}-merge";

    public int Threads => request.Threads;

    public IEnumerable<Shard> Shards => Enumerable.Range(1, count).Select(index => new Shard(index, count));

    public string FolderOf(Shard shard) => Path.Combine(Folder, ShardName($"{shard.Index}"));

    /// <summary>What the jobs read. It must not be written again while they are queued.</summary>
    public IEnumerable<OutputFile> Inputs() => subject.Files.Select(file => new OutputFile(file.Name, file.Text));

    /// <summary>Slurm takes its own copy of each.</summary>
    public IEnumerable<OutputFile> Scripts()
    {
        const string Task = "\"$SLURM_ARRAY_TASK_ID\"";

        // The output folder was checked at submission, and the shards' folders only serve it.
        string[] options =
        [
            subject.Command,
            "--overwrite",
            "--threads",
            $"{Threads}",
            .. subject.Options(Folder),
            .. request.Data is null ? Array.Empty<string>() : ["--data", Path.GetFullPath(request.Data)],
            .. request.Plugins.SelectMany(folder => new[] { "--plugins", Path.GetFullPath(folder) }),
            .. request.Overrides.SelectMany(change => new[] { "--set", change }),

            // With a mark before it, no word is taken for an option.
            .. request.Command.SelectMany(word => new[] { StudyOptions.RecordedWordOption, $":{word}" }),
        ];
        yield return new(
            ShardScript,
            ShellScript.Running([
                .. options.Select(ShellScript.Quote),
                "--shard",
                $"{Task}/{count}",
                "--out",
                $"{ShellScript.Quote(Folder)}/{ShardName(Task)}",
                "--",
                ShellScript.Quote(subject.Argument(Folder)),
            ])
        );

        string[] merge = ["merge", .. Shards.Select(FolderOf), "--out", Root];
        yield return new(
            MergeScript,
            ShellScript.Running((request.Overwrite ? [.. merge, "--overwrite"] : merge).Select(ShellScript.Quote))
        );
    }

    private static string WithoutLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = new DirectoryInfo(Path.Combine(WithoutLinks(parent), Path.GetFileName(path)));
        return folder.Exists && folder.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? WithoutLinks(Path.TrimEndingDirectorySeparator(target.FullName))
            : folder.FullName;
    }

    private string ShardName(string index) => $"shard-{index}-of-{count}";
}
