using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Stap.Experiments;
using Stap.Hosting;
using Stap.Recordings.Formats;
using Stap.Runs;
using Stap.Settings;
using Stap.Simulation;

namespace Stap.Recordings;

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
            cpis = new Scene(scene.Scenario, scene.Seed).Draw(trial: 0, scene.Cells);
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
                $"a cube of {string.Join(" × ", Shape)} is past the limit of {RecordingLimits.WrittenSamples} samples. Use fewer cells or CPIs."
            );
        }
    }

    public IReadOnlyList<SceneTarget> Targets => scene.TargetsOrDefault;

    /// <summary>Range, channel, pulse and CPI.</summary>
    public int[] Shape => [scene.Cells, Radar.Array.Count, Radar.Pulses, cpis.Count];

    private Radar Radar => cpis[0].Truth.Radar;

    /// <summary>Returns the cube's path. Files of another scene, or an edited setup, are replaced only on request.</summary>
    public string Write(string folder, ExportFormat format, bool overwrite)
    {
        using var output = new OutputFolder(folder);
        var (cubeFile, setup) = (format.FileName("cube"), SetupText());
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

    private static string Rounded(double value) => ScalarSetting.Spell(Math.Round(value, 3));

    private Complex[] Samples()
    {
        var (sensors, pulses, count) = (Radar.Array.Count, Radar.Pulses, cpis.Count);
        var samples = new Complex[Shapes.Count(Shape)];
        foreach (var (cpi, draw) in cpis.Index())
        {
            var cells = draw.Snapshots.Value;
            foreach (var target in Targets)
            {
                var echo = draw.Truth.SplitSteering(Radar.Physical, new(target.Doppler, target.Spatial));
                cells.All.Column(target.Cell - 1).Add(echo.All, Math.Sqrt(Decibels.ToPower(target.SnrDb)));
            }

            for (var i = 0; i < samples.Length / count; i++)
            {
                samples[(i * count) + cpi] = cells[(i % pulses * sensors) + (i / pulses % sensors), i / pulses / sensors];
            }
        }

        return samples;
    }

    private string SetupText()
    {
        var template = StarterSetup.Template();
        var (choices, scenario) = ((MapSetting)template["scenario"]!, scene.Scenario);
        var training = Math.Min(((ScalarSetting)choices["training"]!).Number!.Value, scene.Cells / 3);
        Platform[] measured = [.. cpis.Select(draw => draw.Knowledge.Measured)];
        var angles = Targets.Select(target => target.Spatial).DefaultIfEmpty().Distinct().Order();
        var identity = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(ResolvedOptions.ToJson(scene)!.ToJsonString()))
        )[..16];
        return $$"""
            # The setup of simulated scene {{identity}}.{{string.Concat(Targets.Select(TargetLine))}}
            title: {{template["title"]}}
            recording:
              axes: {{((MapSetting)template["recording"]!)["axes"]}}
              noise-power: 1
            scenario:
              array: {{Flow(scenario.Array.Json)}}
              pulses: {{scenario.Pulses}}
              prf-hz: {{ScalarSetting.Spell(Radar.PrfHz)}}
              wavelength-m: {{ScalarSetting.Spell(Radar.WavelengthM)}}
              spacing-m: {{ScalarSetting.Spell(Radar.SpacingM)}}
              platform:  # as navigation measured it in each CPI
                speed-mps: [{{string.Join(", ", measured.Select(platform => Rounded(Math.Max(platform.SpeedMps, 0.001))))}}]
                crab-deg: [{{string.Join(", ", measured.Select(platform => Rounded(Math.IEEERemainder(platform.CrabDeg, 360))))}}]
                elevation-deg: {{Rounded(measured[0].ElevationDeg)}}
              knowledge: { speed-error-mps: {{Rounded(scenario.Knowledge.SpeedErrorMps)}}, crab-error-deg: {{Rounded(
                scenario.Knowledge.CrabErrorDeg
            )}} }
              training: {{Rounded(training)}}
              guard: {{choices["guard"]}}
              target:
                doppler: {{((MapSetting)choices["target"]!)["doppler"]}}
                spatial: [{{string.Join(", ", angles.Select(ScalarSetting.Spell))}}]
            algorithms: {{template["algorithms"]}}

            """.ReplaceLineEndings("\n");

        static string TargetLine(SceneTarget target) =>
            $"\n# Target in cell {target.Cell}: Doppler {Rounded(target.Doppler)}, spatial {Rounded(target.Spatial)}, {Rounded(target.SnrDb)} dB.";

        static string Flow(JsonNode? node) =>
            node switch
            {
                JsonObject map => $"{{ {string.Join(", ", map.Select(pair => $"{pair.Key}: {Flow(pair.Value)}"))} }}",
                JsonArray list => $"[{string.Join(", ", list.Select(Flow))}]",
                _ => StarterSetup.Quoted(node?.ToString() ?? ""),
            };
    }
}
