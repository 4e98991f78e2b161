using System.Xml.Linq;

namespace Stap.Cli.Tests.Commands;

public sealed class ScenePictureTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("pulses: 3, array: { type: planar, columns: 3, rows: 2 }", "array", "seen along broadside", "Sensors (6)")]
    [InlineData(
        "pulses: 3, array: { type: points, positions-m: [[0, 0, 0], [0.05, 0.03, 0], [0.11, 0, 0.04]] }",
        "array-from-above",
        "Broadside (unit spacings)",
        "Sensors (3)"
    )]
    [InlineData("pulse-times: [0, 1, 5]", "pulse-times", "Pulses (3)", "Holes (4)")]
    [InlineData("pulse-times: [0, 1.1, 2]", "pulse-times", "Interval (1/PRF)")]
    public void Any_array_and_pulse_times_are_pictured_from_the_stored_files(string scene, string figure, params string[] texts)
    {
        var study = folder.Write("study.yaml", $"{{ trials: 1, algorithms: [lsmi], scenario: {{ {scene} }} }}");
        Tool.Run("run", study, "--out", folder["out"]).Succeeded();
        File.Delete(folder[$"out/{figure}.svg"]);

        Tool.Run("report", folder["out"]).Succeeded();

        Assert.All(texts, text => Assert.Contains(text, XElement.Load(folder[$"out/{figure}.svg"]).Value));
        Assert.True(File.Exists(folder["out/pattern-lsmi.svg"]));
    }
}
