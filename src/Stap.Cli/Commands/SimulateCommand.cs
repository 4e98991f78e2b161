using System.CommandLine;
using Stap.Authoring;
using Stap.Experiments;
using Stap.Settings;
using Stap.Sources.Recorded;

namespace Stap.Cli.Commands;

internal static class SimulateCommand
{
    private const string DefaultFolder = "simulated";

    public static Command Create(Invocation invocation)
    {
        var scene = new Argument<string?>("SCENE")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description =
                "A YAML or JSON file with seed, cells, scenario and targets. The paper's scenario with three targets if absent.",
        };
        var output = CommonOptions.Out($"The folder for the cube and its setup. {DefaultFolder} if absent.");
        var format = RecordingArguments.Format("--format", "The cube's format. npz if absent.");
        var set = CommonOptions.Set();
        var plugins = CommonOptions.Plugins();
        var overwrite = CommonOptions.Overwrite();
        set.Description = "Change a key of the scene, such as scenario.cpis.count=4. May be repeated.";
        overwrite.Description = "Replace another cube or setup in the output folder.";
        var command = new Command("simulate", "Write a simulated recording with targets, and its setup.")
        {
            scene,
            output,
            set,
            format,
            plugins,
            overwrite,
        };
        command.SetAction(parsed =>
        {
            var file = parsed.GetValue(scene) is { } path
                ? SettingsFile.Parse(TextFile.Read(path), path, shortest: "cells: 200")
                : new("scene", "", new(new("the default scene"), []));
            var recording = new SimulatedRecording(file.With(parsed.GetValue(set) ?? []), parsed.LoadCatalog(plugins));
            var folder = parsed.GetValue(output) ?? DefaultFolder;
            var terminal = invocation.Terminal;
            var cube = recording.Write(folder, parsed.GetValue(format) ?? ExportFormat.Npz, parsed.GetValue(overwrite));
            terminal.Line($"{cube}: {string.Join(" × ", recording.Shape)} (range, channel, pulse, CPI)");
            if (recording.Targets.Count > 0)
            {
                terminal.Table(
                    ["Target cell", "Doppler", "Spatial", "SNR (dB)"],
                    recording.Targets.Select(target =>
                        new[] { target.Cell, target.Doppler, target.Spatial, target.SnrDb }.Select(ScalarSetting.Spell).ToList()
                    ),
                    firstNumberColumn: 0
                );
            }

            foreach (var note in recording.Notes)
            {
                terminal.Warn(note);
            }

            terminal.Note($"Next: stap detect {cube} --setup {Path.Combine(folder, SimulatedRecording.SetupFile)}");
            return ExitCode.Done;
        });
        return command;
    }
}
