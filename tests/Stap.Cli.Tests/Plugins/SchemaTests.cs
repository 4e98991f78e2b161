using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using Stap.Experiments;

namespace Stap.Cli.Tests.Plugins;

public sealed class SchemaTests
{
    private static readonly string Text = Tool.Run("schema", "--plugins", Fixture.Output("Tutorial")).Succeeded().Output;
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);
    private static readonly ComponentCatalog Catalog = ComponentCatalog.Load(Fixture.Output("Tutorial"));

    public static TheoryData<string> BuiltIn { get; } = [.. SettingsFile.NamesIn(SettingsFile.BuiltInExperiments)];

    public static TheoryData<string> BuiltInSetups { get; } = [.. SettingsFile.NamesIn(SettingsFile.BuiltInSetups)];

    [Fact]
    public void The_schema_is_valid_draft_7() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Text)).IsValid);

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Every_built_in_experiment_is_valid(string name) =>
        Assert.True(IsValid(SettingsFile.Open(name, SettingsFile.BuiltInExperiments).Root));

    [Theory]
    [MemberData(nameof(BuiltInSetups))]
    public void Every_built_in_setup_is_valid(string name) =>
        Assert.True(IsValid(SettingsFile.Open(name, SettingsFile.BuiltInSetups).Root));

    [Theory]
    [InlineData("test-cells: { from: 1, to: 300, except: [{ from: 140, to: 156 }] }, injection: echo", true)]
    [InlineData("sweep: { recording.channels: [[1, 2], [1, 3]], scenario.guard: [1, 3] }, detector: local", true)]
    [InlineData("test-cells: 64", false)]
    [InlineData("trials: 5", false)]
    [InlineData("scenario: { jammers: [] }", false)]
    public void A_file_with_a_recording_has_the_keys_of_a_setup(string keys, bool isValid) =>
        Assert.Equal(isValid, IsValid(SettingsFile.Parse($"{{ recording: {{}}, algorithms: [lsmi], {keys} }}", "file").Root));

    [Theory]
    [InlineData("algorithms: lsmi")]
    [InlineData("algorithms: [{ type: tapered-smi, width: 1/50, label: wide }]")]
    [InlineData("algorithms: [{ type: rtska, solver: { type: iaa, iterations: 3 }, domain: { bins: 5 } }]")]
    [InlineData("{ scenario: { array: ula }, algorithms: [{ type: lsmi, scenario: { array: { sensors: 4 } } }] }")]
    [InlineData("{ algorithms: [lsmi], scenario: { training: known, clutter: { cnr-db: 30 }, jammers: [{ azimuth-deg: 25 }] } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { array: { type: custom, positions: { from: 0, to: 4, points: 3 } } } }")]
    [InlineData("{ algorithms: [lsmi], sweep: { algorithms.lsmi.loading: [1, 10] }, metrics: [sinr, { type: pd, pfa: 1e-4 }] }")]
    [InlineData("{ algorithms: [lsmi], scenario: { array: { type: custom, positions: [0:2:4, 7] } } }")]
    [InlineData("algorithms: all")]
    [InlineData("algorithms: [all, { type: lsmi, label: heavy, loading: 100 }]")]
    [InlineData("{ algorithms: [lsmi], scenario: { array: { type: planar, columns: 3, rows: 2 }, pulse-times: [0, 1.5, 4] } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { array: { type: points, positions-m: [[0, 0, 0], [0.1, 0, 0.2]] } } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { pulse-times: { type: coprime, n1: 2, n2: 3 }, position-errors: 0.04 } }")]
    [InlineData(
        "{ algorithms: [lsmi], scenario: { transmit: { azimuth-deg: 0 }, coupling: { magnitude: 0.1, phase-deg: 60 } } }"
    )]
    [InlineData(
        "{ algorithms: [lsmi], scenario: { bandwidth-hz: 120e6, platform: { range-m: 9e3 }, range-cells: { guard: 1 } } }"
    )]
    [InlineData(
        "{ algorithms: [lsmi], detector: local, selection: { type: gip, threshold: 4 }, cfar: { pfa: 1e-3 }, test-cells: 8 }"
    )]
    [InlineData("{ detector: os, algorithms: [{ type: lsmi, detector: { quantile: 0.5 }, selection: power }] }")]
    [InlineData("{ algorithms: [lsmi], sweep: { detector: [ca, amf], cfar.cells: [8, 16] }, metrics: false-alarm-rate }")]
    [InlineData("{ algorithms: [lsmi], ranking: { metric: sinr, by: worst } }")]
    public void The_schema_and_the_harness_both_accept(string text)
    {
        Experiment.Parse(text, Catalog);

        Assert.True(IsValid(SettingsFile.Parse(text, "file").Root));
    }

    [Theory]
    [InlineData("trials: 5")]
    [InlineData("algorithms: []")]
    [InlineData("algorithms: [lsmj]")]
    [InlineData("algorithms: [iaa]")]
    [InlineData("algorithms: [{ loading: 3 }]")]
    [InlineData("algorithms: [{ type: lsmi, loadin: 3 }]")]
    [InlineData("algorithms: [{ type: lsmi, loading: 0 }]")]
    [InlineData("algorithms: [{ type: tapered-smi, width: 2 }]")]
    [InlineData("algorithms: [{ type: rtska, solver: { type: iaa, iterations: 2.5 } }]")]
    [InlineData("algorithms: [{ type: rtska, solver: { iterations: 3 } }]")]
    [InlineData("algorithms: [{ type: lsmi, scenario: { pulse: 4 } }]")]
    [InlineData("{ algorithms: [lsmi], trial: 5 }")]
    [InlineData("{ algorithms: [lsmi], metrics: [snr] }")]
    [InlineData("{ algorithms: [lsmi], scenario: { training: many } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { jammers: [{ jnr-db: 30 }] } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { clutter: { element-pattern: round } } }")]
    [InlineData("{ algorithms: [lsmi], sweep: { training: [1, 5] } }")]
    [InlineData("{ studies: [quickstart], trials: 5 }")]
    [InlineData("{ algorithms: [lsmi], metrics: all }")]
    [InlineData("{ algorithms: [lsmi], scenario: { pulse-times: { type: ula } } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { pulse-times: [0, soon] } }")]
    [InlineData("{ algorithms: [lsmi], scenario: { range-cells: { spacing: 15 } } }")]
    [InlineData("{ algorithms: [lsmi], detector: gip }")]
    [InlineData("{ algorithms: [lsmi], selection: { type: gip, threshold: 0.5 } }")]
    [InlineData("algorithms: [{ type: lsmi, detector: { type: local, cell: 8 } }]")]
    [InlineData("algorithms: [{ type: lsmi, selection: ca }]")]
    [InlineData("{ algorithms: [lsmi], cfar: { pfa: 2 } }")]
    [InlineData("{ algorithms: [lsmi], test-cells: { from: 1 } }")]
    [InlineData("{ algorithms: [lsmi], ranking: { by: best } }")]
    [InlineData("{ algorithms: [lsmi], sweep: { injection: [cell, echo] } }")]
    public void The_schema_and_the_harness_both_refuse(string text)
    {
        var file = SettingsFile.Parse(text, "file");

        Assert.Throws<InputException>(() => StudySet.Of(file, Catalog, []));
        Assert.False(IsValid(file.Root));
    }

    [Fact]
    public void A_plugins_option_has_its_default_range_and_meaning_in_the_schema_and_in_describe()
    {
        var option = JsonNode.Parse(Text)!["definitions"]!["ISparseSolver.iaa"]!["properties"]!["iterations"]!;

        Assert.Equal(
            """{"type":"integer","minimum":1,"maximum":100,"description":"How often the powers are updated.","default":5}""",
            option.ToJsonString()
        );
        Assert.Matches(
            "iterations +5 +at least 1 and at most 100 +How often the powers are updated",
            Tool.Run("describe", "iaa", "--plugins", Fixture.Output("Tutorial")).Succeeded().Output
        );
    }

    private static bool IsValid(Setting file) => Schema.Evaluate(JsonNode.Parse(AsAnEditorReadsIt(file)!.ToJsonString())).IsValid;

    private static JsonNode? AsAnEditorReadsIt(Setting setting) =>
        setting switch
        {
            MapSetting map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key, AsAnEditorReadsIt(entry.Value)))
            ),
            ListSetting list => new JsonArray([.. list.Items.Select(AsAnEditorReadsIt)]),
            ScalarSetting { Text: var text } when bool.TryParse(text, out var flag) => flag,
            ScalarSetting { Text: var text }
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
            _ => ((ScalarSetting)setting).Text,
        };
}
