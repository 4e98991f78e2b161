using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Sources.Recorded;
using Stap.Sources.Simulated;

namespace Stap.Authoring;

/// <summary>The setup file that finds the targets of a simulated scene.</summary>
internal static class SimulatedSetup
{
    public static string For(SceneSettings scene, IReadOnlyList<Draw> cpis)
    {
        var template = StarterSetup.Template("simulated");
        var choices = (MapSetting)template["scenario"]!;
        var scenario = scene.Scenario;
        var radar = cpis[0].Truth.Radar;
        var training = Math.Min(((ScalarSetting)choices["training"]!).Number!.Value, scene.Cells / 3);
        Platform[] measured = [.. cpis.Select(draw => draw.Knowledge.Measured)];
        var speeds = measured.Select(platform => Rounded(Math.Max(platform.SpeedMps, 0)));
        var crabs = measured.Select(platform => Rounded(Math.IEEERemainder(platform.CrabDeg, 360)));
        var speedError = Rounded(scenario.Knowledge.SpeedErrorMps);
        var crabError = Rounded(scenario.Knowledge.CrabErrorDeg);
        var angles = scene.TargetsOrDefault.Select(target => target.Spatial).DefaultIfEmpty().Distinct().Order();
        var identity = Digest.Of(ResolvedOptions.ToJson(scene)!.ToJsonString(), bytes: 8);
        var pulses = scenario.PulseTimes is null
            ? $"pulses: {scenario.Pulses}"
            : $"pulse-times: [{string.Join(", ", radar.PulseTimes.Select(ScalarSetting.Spell))}]";
        return $$"""
            # The setup of simulated scene {{identity}}.{{string.Concat(scene.TargetsOrDefault.Select(TargetLine))}}
            title: {{template["title"]}}
            recording:
              axes: {{((MapSetting)template["recording"]!)["axes"]}}
              noise-power: 1
            scenario:
              array: {{Flow(scenario.Array.Json)}}
              {{pulses}}
              prf-hz: {{ScalarSetting.Spell(radar.PrfHz)}}
              wavelength-m: {{ScalarSetting.Spell(radar.WavelengthM)}}
              spacing-m: {{ScalarSetting.Spell(radar.SpacingM)}}{{string.Concat(Sensors(scenario).Select(line => $"\n  {line}"))}}
              platform:  # as navigation measured it in each CPI
                speed-mps: [{{string.Join(", ", speeds)}}]
                crab-deg: [{{string.Join(", ", crabs)}}]
                {{Ground(scenario, measured[0])}}
              knowledge: { speed-error-mps: {{speedError}}, crab-error-deg: {{crabError}} }
              training: {{Rounded(training)}}
              guard: {{choices["guard"]}}
              target:
                doppler: {{((MapSetting)choices["target"]!)["doppler"]}}
                spatial: [{{string.Join(", ", angles.Select(ScalarSetting.Spell))}}]
            algorithms: {{template["algorithms"]}}

            """.ReplaceLineEndings("\n");
    }

    /// <summary>The keys for what algorithms are told of the sensors, beyond their places.</summary>
    private static IEnumerable<string> Sensors(ScenarioSettings scenario)
    {
        if (scenario.ChannelDelays is { } delays)
        {
            yield return $"channel-delays: [{string.Join(", ", delays.Select(ScalarSetting.Spell))}]";
        }

        if (scenario.Response is { Known: true } table)
        {
            var keys = ResolvedOptions.ToJson(table with { File = Path.GetFullPath(table.File) })!.AsObject();
            keys.Remove("known");
            yield return $"response: {Flow(keys)}";
        }
    }

    /// <summary>The last keys of the platform, and any key of the scenario that goes with them.</summary>
    private static string Ground(ScenarioSettings scenario, Platform platform) =>
        scenario.RangeCells is { } cells
            ? $"height-m: {ScalarSetting.Spell(scenario.Platform.HeightM)}\n"
                + $"    range-m: {ScalarSetting.Spell(scenario.Platform.RangeM!.Value)}  # of the first cell\n"
                + $"  range-cells: {{ spacing-m: {ScalarSetting.Spell(cells.SpacingM)} }}"
            : $"elevation-deg: {Rounded(Math.Min(platform.ElevationDeg, RecordedPlatform.SteepestDeg))}";

    private static string Rounded(double value) => ScalarSetting.Spell(Math.Round(value, 3));

    private static string TargetLine(SceneTarget target) =>
        $"\n# Target in cell {target.Cell}: Doppler {Rounded(target.Doppler)}, spatial {Rounded(target.Spatial)}, "
        + $"{Rounded(target.SnrDb)} dB.";

    private static string Flow(JsonNode? node) =>
        node switch
        {
            JsonObject map => $"{{ {string.Join(", ", map.Select(pair => $"{pair.Key}: {Flow(pair.Value)}"))} }}",
            JsonArray list => $"[{string.Join(", ", list.Select(Flow))}]",
            _ => YamlText.Quoted(node?.ToString() ?? ""),
        };
}
