using System.Globalization;

namespace Stap.Cli.Tests.Recordings;

/// <summary>Takes scenes beyond a line of sensors and one ring of ground from <c>stap simulate</c> to their results.</summary>
public sealed class SceneCubeTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Cube => folder["scene/cube.npz"];

    private string Setup => folder["scene/setup.yaml"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("array: { type: planar, columns: 4, rows: 2 }, pulses: 5, platform: { range-m: 5000 }")]
    [InlineData("array: planar, pulses: 5, platform: { range-m: 5000 }, range-cells: { spacing-m: 10 }")]
    [InlineData("array: ula, pulse-times: [0, 1.3, 2, 3.4, 4.1, 5, 6.5]")]
    [InlineData("array: ula, pulse-times: { type: coprime, n1: 2, n2: 3 }")]
    [InlineData("array: ula, pulses: 6, platform: { speed-mps: 0 }")]
    public void Targets_are_found_in_their_cells_at_their_power(string scenario)
    {
        Simulate(
            scenario,
            "{ cell: 30, doppler: 0.4, spatial: 0.1, snr-db: 20 }, { cell: 85, doppler: -0.25, spatial: 0.1, snr-db: 25 }"
        );

        Detect("algorithms=[lsmi]", "scenario.target.doppler=[-0.25, 0.4]");

        var found = Rows("out/detections.csv").GroupBy(row => row["cell"], (_, looks) => looks.MaxBy(PowerDb)!).ToList();
        Assert.Equal([("30", "0.4"), ("85", "-0.25")], found.Select(row => (row["cell"], row["doppler"])));
        Assert.Equal([20, 25], found.Select(PowerDb), (expected, actual) => Math.Abs(expected - actual) < 1.5);
    }

    [Fact]
    public void A_setup_s_ranges_reach_the_filters_of_a_detection_and_of_a_study()
    {
        Simulate(
            "array: ula, pulses: 8, transmit: { azimuth-deg: 0 }, platform: { crab-deg: 90, range-m: 4600 }, "
                + "range-cells: { spacing-m: 20 }"
        );
        string[] changes = ["algorithms=[lsmi, compensated]", "scenario.target.doppler=0.2"];
        var sets = Sets([.. changes, "test-cells={ from: 41, to: 80 }"]);

        Detect(changes);
        Tool.Run(["run", Setup, "--data", Cube, "--out", folder["study"], .. sets]).Succeeded();

        var studied = Rows("study/results.csv").ToDictionary(row => row["algorithm"], row => Number(row["value"]));
        var scanned = Rows("out/profile.csv")
            .Where(row => Number(row["cell"]) is >= 41 and <= 80)
            .ToLookup(row => row["algorithm"]);
        Assert.All(studied, pair =>
            Assert.Equal(pair.Value, 10 * Math.Log10(scanned[pair.Key].Average(row => Math.Pow(10, PowerDb(row) / 10))), 1e-3)
        );
        Assert.InRange(studied["lsmi"] - studied["compensated"], 5, 50);
    }

    [Fact]
    public void A_study_and_a_cube_say_that_their_cells_share_one_ring()
    {
        const string Crabbed = "pulses: 2, platform: { crab-deg: 30, range-m: 5200 }";
        var study = folder.Write("study.yaml", $"{{ trials: 1, algorithms: [lsmi], scenario: {{ {Crabbed} }} }}");

        Assert.Contains("share one ring", Simulate(Crabbed).Error);
        Assert.Contains("share one ring", Tool.Run("run", study, "--out", folder["out"]).Succeeded().Error);
        Assert.Contains("share one ring", File.ReadAllText(folder["out/report.html"]));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double PowerDb(Dictionary<string, string> row) => Number(row["power_db"]);

    private static IEnumerable<string> Sets(string[] changes) => changes.SelectMany(change => new[] { "--set", change });

    private Outcome Simulate(string scenario, string targets = "")
    {
        var scene = folder.Write("scene.yaml", $"{{ cells: 120, scenario: {{ {scenario} }}, targets: [{targets}] }}");
        return Tool.Run("simulate", scene, "--out", folder["scene"]).Succeeded();
    }

    private void Detect(params string[] changes) =>
        Tool.Run(["detect", Cube, "--setup", Setup, "--out", folder["out"], .. Sets([.. changes, "maps=false"])]).Succeeded();

    private IEnumerable<Dictionary<string, string>> Rows(string file)
    {
        var lines = File.ReadLines(folder[file]).Select(line => line.Split(',')).ToList();
        return lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary());
    }
}
