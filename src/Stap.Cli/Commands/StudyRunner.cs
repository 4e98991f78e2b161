using Stap.Cli.Output;
using Stap.Cli.Reports;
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

    public int Run(StudySet set)
    {
        var name = request.Shard is { } shard ? $"{set.Name}-shard-{shard.Index}" : set.Name;
        var root = request.Out ?? DefaultFolder(name, folder => request.Overwrite || set.Conflict(folder, request.Shard) is null);
        if (!request.Overwrite && set.Conflict(root, request.Shard) is { } conflict)
        {
            throw new InputException(conflict);
        }

        using var suiteFolder = set.Suite is null ? null : new OutputFolder(root);
        var results = set.Experiments.Select((experiment, index) =>
        {
            var title = set.Suite is null ? set.Name : $"{index + 1}/{set.Experiments.Count} {experiment.Manifest.Name}";
            var result = terminal.WithProgress(title, progress => experiment.Run(OptionsFor(set.FolderOf(experiment, root), progress), invocation.Cancellation));
            ResultTables.Remarks(terminal, result, set.Suite is null ? "" : $"{experiment.Manifest.Name}: ");
            return result;
        }).ToList();
        return Conclude(terminal, root, results, suiteFolder, set.Suite is null ? null : set.Suite with { Shard = request.Shard });
    }

    /// <summary>Prints the results, and writes a suite's own report.</summary>
    public static int Conclude(Terminal terminal, string root, IReadOnlyList<ExperimentResults> results, OutputFolder? suiteFolder, Manifest? suite)
    {
        if (suite is null)
        {
            ResultTables.Print(terminal, results[0]);
        }
        else
        {
            suiteFolder!.Publish(suite, [.. SuiteReport.Files(suite, results)]);
            ResultTables.PrintSuite(terminal, results);
        }

        terminal.Note($"Wrote {Path.Combine(root, ReportFiles.PageName)}, with its data and figures beside it.");
        return ExitCode.Of(results.SelectMany(result => result.Rows));
    }

    private RunOptions OptionsFor(string folder, IProgress<RunProgress> progress) => new()
    {
        Threads = request.Threads,
        OutputFolder = folder,
        Overwrite = request.Overwrite,
        Shard = request.Shard,
        Progress = progress,
        Report = ExperimentReport.Files,
    };
}
