using System.CommandLine;
using Stap.Cli.Output;
using Stap.Reports;
using Stap.Experiments;
using Stap.Recordings;
using Stap.Runs;

namespace Stap.Cli.Commands;

internal static class DetectCommand
{
    public static Command Create(Invocation invocation)
    {
        var data = RecordingArguments.Data();
        var setupName = new Option<string>("--setup")
        {
            HelpName = "SETUP",
            Required = true,
            Description =
                "A YAML or JSON file, or a built-in setup from `stap list`. `stap inspect DATA` prints one to start from.",
        };
        var weights = RecordingArguments.Format("--weights", "Also write every filter's weights, for NumPy or MATLAB.");
        var (output, set, plugins) = (CommonOptions.Out(), CommonOptions.Set(), CommonOptions.Plugins());
        var (threads, overwrite) = (CommonOptions.Threads(), CommonOptions.Overwrite());
        overwrite.Description = "Replace a different detection in the output folder.";
        var command = new Command("detect", "Find targets in a recording.")
        {
            data,
            setupName,
            output,
            set,
            threads,
            plugins,
            weights,
            overwrite,
        };
        command.SetAction(parsed =>
        {
            var file = SettingsFile
                .Open(parsed.GetRequiredValue(setupName), SettingsFile.BuiltInSetups)
                .With(parsed.GetValue(set) ?? []);
            var setup = new Setup(file, parsed.LoadCatalog(plugins));
            using var recording = new RecordingFile(parsed.GetRequiredValue(data), setup);
            try
            {
                var detector = new Detector(recording, setup, invocation.Cancellation);
                var (name, replace) = (Path.GetFileNameWithoutExtension(recording.Path), parsed.GetValue(overwrite));
                return Run(
                    invocation.Terminal,
                    name,
                    detector,
                    new()
                    {
                        OutputFolder = parsed.GetValue(output)
                            ?? ResultFolders.Default(name, folder => detector.Conflict(folder, replace) is null),
                        Threads = parsed.GetValue(threads),
                        Overwrite = replace,
                        Weights = parsed.GetValue(weights),
                        Report = DetectionReport.Files,
                    }
                );
            }
            catch (OperationCanceledException)
            {
                invocation.Terminal.Note("Stopped. The output folder holds what it held before.");
                return ExitCode.Interrupted;
            }
        });
        return command;
    }

    private static int Run(Terminal terminal, string title, Detector detector, DetectionOptions options)
    {
        var (manifest, summary) = terminal.WithProgress(title, progress => detector.Run(options with { Progress = progress }));
        manifest.Warnings.ToList().ForEach(terminal.Warn);
        DetectionTables.Print(terminal, summary);
        terminal.Note(
            $"Wrote {Path.Combine(options.OutputFolder, RunFolder.ReportFile)}, with profile.csv and detections.csv beside it."
        );
        return summary.Algorithms.Any(algorithm => algorithm.HasFailed()) ? ExitCode.Failed : ExitCode.Done;
    }
}
