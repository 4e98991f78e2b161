using Stap.Experiments;
using Stap.Files;
using Stap.Hosting;
using Stap.Runs;
using Stap.Sources.Recorded;
using Stap.Sources.Simulated;

namespace Stap.Authoring;

/// <summary>A simulated cube with targets, and the setup that finds them.</summary>
internal sealed class SimulatedRecording
{
    public const string SetupFile = "setup.yaml";

    private readonly SceneSettings scene;
    private readonly IReadOnlyList<Draw> cpis;

    public SimulatedRecording(SettingsFile file, ComponentCatalog catalog)
    {
        scene = new OptionsBinder(catalog).Bind<SceneSettings>(file.Root, "");
        try
        {
            cpis = new Scene(scene.Scenario, scene.Seed).Swath(scene.Cells);
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw (file.Root["scenario"] ?? file.Root).Place.Error(
                "scenario",
                $"it cannot be simulated ({Faults.Describe(fault)}). Change it."
            );
        }

        if (Shapes.Count(Shape) > RecordingLimits.WrittenSamples)
        {
            throw (file.Root["cells"] ?? file.Root).Place.Error(
                "cells",
                $"a cube of {string.Join(" × ", Shape)} is past the limit of {RecordingLimits.WrittenSamples} samples. "
                    + "Use fewer cells or CPIs."
            );
        }

        // The draws, and their copy in the file's order.
        if (CpiMemory.Shortage(2 * 2L * sizeof(double) * Shapes.Count(Shape)) is { } shortage)
        {
            throw (file.Root["cells"] ?? file.Root).Place.Error("cells", $"the cube {shortage}. Use fewer cells or CPIs.");
        }
    }

    public IReadOnlyList<SceneTarget> Targets => scene.TargetsOrDefault;

    /// <summary>A cube has no training cells, so a note on them would not hold.</summary>
    public IEnumerable<string> Notes =>
        (scene.Scenario with { Training = scene.Scenario.RangeCells is null ? scene.Cells : null }).Notes();

    /// <summary>Range, channel, pulse and CPI.</summary>
    public int[] Shape => [scene.Cells, Radar.Array.Count, Radar.Pulses, cpis.Count];

    private Radar Radar => cpis[0].Truth.Radar;

    /// <summary>Returns the cube's path. Files of another scene, or an edited setup, are replaced only on request.</summary>
    public string Write(string folder, ExportFormat format, bool overwrite)
    {
        using var output = new OutputFolder(folder);
        var (cubeFile, setup) = (format.FileName("cube"), SimulatedSetup.For(scene, cpis));
        if (
            !overwrite
            && (File.Exists(output[SetupFile]) ? File.ReadAllText(output[SetupFile]) != setup : File.Exists(output[cubeFile]))
        )
        {
            throw new InputException(RunFolder.Refusal(folder, "another cube or setup"));
        }

        output.Write(
            new(cubeFile, stream => format.Write(stream, new NamedArray("cube", Shape, Samples()))),
            new(SetupFile, setup)
        );
        return output[cubeFile];
    }

    private Complex[] Samples()
    {
        var sensors = Radar.Array.Count;
        var pulses = Radar.Pulses;
        var count = cpis.Count;
        var samples = new Complex[Shapes.Count(Shape)];
        foreach (var (cpi, draw) in cpis.Index())
        {
            var cells = draw.Snapshots.Value;
            foreach (var target in Targets)
            {
                var elevation = draw.Ranges?.ElevationDegAt(draw.Ranges.TrainingM[target.Cell - 1])
                    ?? draw.Truth.Platform.ElevationDeg;
                var echo = draw.Truth.SplitSteering(
                    Radar.Physical,
                    Radar.AtDepression(new(target.Doppler, target.Spatial), elevation)
                );
                cells.All.Column(target.Cell - 1).Add(echo.All, Math.Sqrt(Decibels.ToPower(target.SnrDb)));
            }

            for (var i = 0; i < samples.Length / count; i++)
            {
                samples[(i * count) + cpi] = cells[(i % pulses * sensors) + (i / pulses % sensors), i / pulses / sensors];
            }
        }

        return samples;
    }
}
