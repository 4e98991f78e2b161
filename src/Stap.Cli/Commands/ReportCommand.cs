using System.CommandLine;
using Stap.Reports;
using Stap.Recordings;
using Stap.Runs;

namespace Stap.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Invocation invocation)
    {
        var folder = new Argument<string>("DIR") { Description = "The output folder of a finished run." };
        var command = new Command("report", "Draw a run's report and figures again. No plugins are needed.") { folder };
        command.SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(folder);
            var manifest = ManifestIn(root);
            Redraw(
                root,
                manifest.Kind switch
                {
                    RunKind.Suite => SuiteReport.Files(
                        manifest,
                        [.. Study.MembersOf(manifest).Select(member => RedrawExperiment(Path.Combine(root, member)))]
                    ),
                    RunKind.Detection => DetectionReport.Files(manifest, DetectionFolder.Read(root)),
                    _ => ExperimentReport.Files(RunFolder.Read(root, manifest)),
                }
            );
            invocation.Terminal.Note($"Wrote {Path.Combine(root, RunFolder.ReportFile)}.");
            return ExitCode.Done;
        });
        return command;
    }

    private static Manifest ManifestIn(string folder) =>
        StoredJson.Read<Manifest>(Path.Combine(folder, Manifest.FileName))
        ?? throw new InputException(
            $"{folder}: there is no {Manifest.FileName} here. Name the --out folder of a run that has finished."
        );

    private static ExperimentResults RedrawExperiment(string folder)
    {
        var results = RunFolder.Read(folder, ManifestIn(folder));
        Redraw(folder, ExperimentReport.Files(results));
        return results;
    }

    private static void Redraw(string folder, IEnumerable<OutputFile> files)
    {
        using var output = new OutputFolder(folder);
        output.Write(files);
    }
}
