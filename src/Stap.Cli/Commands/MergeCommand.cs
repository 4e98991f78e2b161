using System.CommandLine;
using Stap.Cli.Output;
using Stap.Runs;

namespace Stap.Cli.Commands;

internal static class MergeCommand
{
    public static Command Create(Invocation invocation)
    {
        var shards = new Argument<string[]>("DIR")
        {
            Description = "The output folders of all shards.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = CommonOptions.Out("The folder for the merged results.");
        var overwrite = CommonOptions.Overwrite();
        output.Required = true;
        var command = new Command("merge", "Join the shards of a study or a detection into the results of a plain run.")
        {
            shards,
            output,
            overwrite,
        };
        command.SetAction(parsed =>
            Merge(
                invocation.Terminal,
                parsed.GetRequiredValue(shards),
                parsed.GetRequiredValue(output),
                parsed.GetValue(overwrite)
            )
        );
        return command;
    }

    private static int Merge(Terminal terminal, string[] folders, string root, bool overwrite)
    {
        if (Array.Find(folders, folder => FullPath(folder) == FullPath(root)) is { } same)
        {
            throw new InputException($"{same}: this is one of the shards. Choose another --out.");
        }

        var top = new ShardSet(folders);
        var members = Study
            .MembersOf(top.Study.Manifest)
            .Select(name =>
                (
                    Folder: Path.Combine(root, name),
                    Shards: new ShardSet([.. folders.Select(folder => Path.Combine(folder, name))])
                )
            )
            .ToList();
        return ResultFolders.Fill(
            terminal,
            [(root, top.Study), .. members.Select(member => (member.Folder, member.Shards.Study))],
            overwrite,
            (index, folder) =>
            {
                var shards = members.Count == 0 ? top : members[index].Shards;
                using var output = new RunFolder(folder, shards.Study, overwrite);
                return shards.MergeInto(output, ResultFolders.Report);
            }
        );
    }

    private static string FullPath(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, Environment.CurrentDirectory));
}
