using System.CommandLine;
using Stap.Experiments;
using Stap.Export;
using Stap.Recordings;

namespace Stap.Cli.Commands;

internal static class ExportCommand
{
    private const int FilesShown = 10;

    public static Command Create(Invocation invocation)
    {
        var name = new Argument<string>("EXPERIMENT")
        {
            Description = "A YAML or JSON file, or a built-in experiment from `stap list`.",
        };
        var output = CommonOptions.Out("The folder for the draws. results/NAME-draws if absent.");
        var format = RecordingArguments.Format("--format", "The format of the arrays. npz if absent.");
        var (set, plugins, overwrite) = (CommonOptions.Set(), CommonOptions.Plugins(), CommonOptions.Overwrite());
        overwrite.Description = "Replace another export in the output folder.";
        var command = new Command("export", "Write an experiment's snapshots, covariances and steering vectors.")
        {
            name,
            output,
            format,
            set,
            plugins,
            overwrite,
        };
        command.SetAction(parsed =>
        {
            var file = SettingsFile.Open(parsed.GetRequiredValue(name), SettingsFile.BuiltInExperiments);
            var studies = StudySet.Of(file, parsed.LoadCatalog(plugins), parsed.GetValue(set) ?? []);
            var export = new DrawExport(studies, parsed.GetValue(format) ?? ExportFormat.Npz, invocation.Cancellation);
            var (replace, terminal) = (parsed.GetValue(overwrite), invocation.Terminal);
            var folder =
                parsed.GetValue(output)
                ?? ResultFolders.Default($"{studies.Name}-draws", path => replace || export.Conflict(path) is null);
            terminal.Note($"Writing {export.Bytes / 1e6:0.0} MB to {folder}.");
            export.Write(folder, replace);
            foreach (var (written, shape) in export.Contents.Take(FilesShown))
            {
                terminal.Line($"{Path.Combine(folder, written)}: snapshots of {string.Join(" × ", shape)}");
            }

            if (export.Contents.Count > 1)
            {
                terminal.Note($"There are {export.Contents.Count} files. {DrawExport.IndexFile} says which rows of the results meet each.");
            }

            return ExitCode.Done;
        });
        return command;
    }
}
