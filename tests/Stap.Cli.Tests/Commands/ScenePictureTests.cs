using System.Xml.Linq;
using Stap.Runs;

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

    [Fact]
    public void A_large_scene_is_pictured_even_if_no_design_can_be()
    {
        const string Scene = "{ array: { type: ula, sensors: 33 }, pulses: 32 }";
        var study = folder.Write("study.yaml", $"{{ trials: 1, test-cells: 2, algorithms: [d3], scenario: {Scene} }}");

        Tool.Run("run", study, "--out", folder["out"]).Succeeded();

        Assert.True(File.Exists(folder["out/spectrum.svg"]));
        Assert.False(File.Exists(folder["out/pattern-d3.svg"]));
    }

    [Fact]
    public void The_ranked_scene_is_pictured_with_each_estimate_beside_the_truth()
    {
        var study = folder.Write(
            "study.yaml",
            """
            trials: 1
            scenario: { pulses: 4, training: known }
            algorithms: [{ type: lsmi, loading: 9 }, matched, { type: ridge-sbl, scenario: { training: 5 } }]
            sweep: { scenario.clutter.cnr-db: [10, 40] }
            ranking: { where: { scenario.clutter.cnr-db: 40 } }
            """
        );

        Tool.Run("run", study, "--out", folder["out"]).Succeeded();

        // Loading a known covariance adds that many noise powers to each of its eigenvalues, whose mean is the input power.
        var pictures = RunFolder.ReadPictures(folder["out"])!;
        var (truth, loaded) = (Powers(pictures.EigenvaluesDb!), Powers(pictures.Designs[0].EigenvaluesDb!));
        Assert.Equal(1, truth.Average() / 10_001, 0.01);
        Assert.All(truth.Zip(loaded), pair => Assert.Equal(1, (pair.First + 9) / pair.Second, 0.01));
        Assert.Equal(10, pictures.Designs[0].Spectrum!.LevelsDb.Min() - pictures.Spectrum.LevelsDb.Min(), 0.3);
        Assert.EndsWith("truthlsmiridge-sbl", XElement.Load(folder["out/eigenspectra.svg"]).Value);
        Assert.Equal(
            ["spectrum-lsmi.svg", "spectrum-ridge-sbl.svg"],
            Directory.GetFiles(folder["out"], "spectrum-*").Select(Path.GetFileName).Order()
        );
        var levels = pictures.Designs[2].AtomLevelsDb!;
        Assert.Equal(levels.OrderDescending(), levels);
        Assert.True(levels[0] == 0 && levels[^1] < 0);

        static double[] Powers(IEnumerable<double> levelsDb) => [.. levelsDb.Select(level => Math.Pow(10, level / 10))];
    }

    [Fact]
    public void Algorithms_beyond_those_that_are_pictured_are_named()
    {
        var many = string.Join(", ", Enumerable.Range(1, 17).Select(i => $"{{ type: matched, label: m{i} }}"));
        var study = folder.Write("study.yaml", $"{{ trials: 1, scenario: {{ pulses: 2 }}, algorithms: [{many}] }}");

        Tool.Run("run", study, "--out", folder["out"]).Succeeded();

        Assert.Contains("Not pictured: m17. Only the first 16", File.ReadAllText(folder["out/report.html"]));
    }
}
