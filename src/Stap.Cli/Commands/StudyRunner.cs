using Stap.Cli.Output;
using Stap.Cli.Reports;
using Stap.Cli.Slurm;
using Stap.Experiments;
using Stap.Runs;

namespace Stap.Cli.Commands;

/// <summary>Runs an experiment or a suite into a folder, with progress, tables and reports.</summary>
internal sealed class StudyRunner(Invocation invocation, StudyRequest request)
{
    private readonly Terminal terminal = invocation.Terminal;

    /// <summary>results/NAME, or the first of NAME-2, NAME-3… that the run would not spoil.</summary>
    public static string DefaultFolder(string name, Func<string, bool> isFree) =>
        Enumerable.Range(1, int.MaxValue).Select(i => Path.Combine("results", i == 1 ? name : $"{name}-{i}")).First(isFree);

    /// <summary>Fills the folder of each experiment in turn, prints the results, and writes a suite's own report.</summary>
    /// <param name="terminal">Where the results go.</param>
    /// <param name="targets">The folders and their studies, with a suite's own first.</param>
    /// <param name="overwrite">Whether different studies may be replaced.</param>
    /// <param name="produce">Publishes the experiment with this index in this folder.</param>
    public static int Fill(
        Terminal terminal,
        IReadOnlyList<(string Folder, Study Study)> targets,
        bool overwrite,
        Func<int, string, ExperimentResults> produce
    )
    {
        var (root, top) = targets[0];
        var isReplacing = IsReplacing(Study.FirstConflict(targets), overwrite);
        using var suite = top.Manifest.Kind == RunKind.Suite ? new RunFolder(root, top, overwrite) : null;
        List<ExperimentResults> results = [];
        foreach (var (folder, study) in targets.Skip(suite is null ? 0 : 1))
        {
            results.Add(produce(results.Count, folder));
            if (isReplacing && results.Count == 1)
            {
                // The earlier suite's page no longer describes its subfolders.
                suite?.TakeOver();
            }

            ResultTables.Remarks(terminal, results[^1], suite is null ? "" : $"{study.Manifest.Name}: ");
        }

        if (suite is null)
        {
            ResultTables.Print(terminal, results[0]);
        }
        else
        {
            suite.FinishSuite(SuiteReport.Files(top.Manifest, results));
            ResultTables.PrintSuite(terminal, results);
        }

        terminal.Note($"Wrote {Path.Combine(root, ReportFiles.PageName)}, with its data and figures beside it.");
        return ExitCode.Of(results.SelectMany(result => result.Rows));
    }

    /// <summary>Runs the studies here, or submits jobs that run <paramref name="subject"/>.</summary>
    public int Run(StudySet set, JobSubject subject)
    {
        var name = request.Shard is { } shard ? $"{set.Name}-shard-{shard.Index}" : set.Name;
        var root = request.Out ?? DefaultFolder(name, folder => request.Overwrite || set.Conflict(folder, request.Shard) is null);
        if (request.Slurm is not null)
        {
            var isReplacing = IsReplacing(set.Conflict(root, null), request.Overwrite);
            new Submission(terminal, set, new(root, set, subject, request), request.Slurm).Submit(isReplacing);
            return ExitCode.Done;
        }

        return Fill(terminal, [.. set.Folders(root, request.Shard)], request.Overwrite, (index, folder) =>
        {
            var experiment = set.Experiments[index];
            var title = set.Suite is null ? set.Name : $"{index + 1}/{set.Experiments.Count} {experiment.Manifest.Name}";
            return terminal.WithProgress(title, progress =>
                experiment.Run(OptionsFor(folder, progress), invocation.Cancellation)
            );
        });
    }

    private static bool IsReplacing(string? conflict, bool overwrite) =>
        conflict is not null && (overwrite ? true : throw new InputException(conflict));

    private RunOptions OptionsFor(string folder, IProgress<RunProgress> progress) =>
        new()
        {
            Threads = request.Threads,
            OutputFolder = folder,
            Overwrite = request.Overwrite,
            Shard = request.Shard,
            Progress = progress,
            Report = ExperimentReport.Files,
        };
}
