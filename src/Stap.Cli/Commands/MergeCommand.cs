using System.CommandLine;
using Stap.Cli.Output;
using Stap.Cli.Reports;
using Stap.Experiments;
using Stap.Runs;

namespace Stap.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create(Invocation invocation)
    {
        var shards = new Argument<string[]>("DIR") { Description = "The output folders of all shards.", Arity = ArgumentArity.OneOrMore };
        var (output, overwrite) = (CommonOptions.Out("The folder for the merged results."), CommonOptions.Overwrite());
        output.Required = true;
        var command = new Command("merge", "Join the shards of a study into the results of a plain run.") { shards, output, overwrite };
        command.SetAction(parsed => Merge(invocation.Terminal, parsed.GetRequiredValue(shards), parsed.GetRequiredValue(output), parsed.GetValue(overwrite)));
        return command;
    }

    private static int Merge(Terminal terminal, string[] folders, string root, bool overwrite)
    {
        var suite = StoredJson.Read<Manifest>(Path.Combine(folders[0], Manifest.FileName)) is { Kind: RunKind.Suite } found ? found with { Shard = null } : null;
        var mergers = (suite is null ? [""] : StudySet.MembersOf(suite))
            .Select(member => (Folder: Path.Combine(root, member), Merger: new ShardMerger([.. folders.Select(folder => Path.Combine(folder, member))])))
            .ToList();
        if (suite is not null && !overwrite && RunFolder.SuiteConflict(root, suite) is { } conflict)
        {
            throw new InputException(conflict);
        }

        using var suiteFolder = suite is null ? null : new OutputFolder(root);
        var results = mergers.ConvertAll(each => each.Merger.Write(new() { OutputFolder = each.Folder, Overwrite = overwrite, Report = ExperimentReport.Files }));
        results.ForEach(result => ResultTables.Remarks(terminal, result, suite is null ? "" : $"{result.Manifest.Name}: "));
        return StudyRunner.Conclude(terminal, root, results, suiteFolder, suite);
    }
}
