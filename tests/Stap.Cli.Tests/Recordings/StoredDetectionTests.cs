using System.Globalization;
using Stap.Cli.Tests.Plugins;

namespace Stap.Cli.Tests.Recordings;

public sealed class StoredDetectionTests : IDisposable
{
    private static readonly string Stored = Repository.File("tests/Stap.Cli.Tests/Recordings/Release-1.0.0");

    private readonly ScratchFolder scratch = new();

    public StoredDetectionTests() => Fixture.CopyFolder(Stored, scratch.Root);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_releases_detection_is_reported_with_its_targets_skips_and_pictures()
    {
        Tool.Run("report", scratch["found"]).Succeeded();

        var page = File.ReadAllText(scratch["found/report.html"]);
        Assert.All(["ridge-sbl", "reduced-virtual", "20.8", "it needs the true covariance"], part => Assert.Contains(part, page));
        Assert.All(["spectrum", "array", "map-before", "map-after-rtska", "profile-lsmi", "pattern-ridge-sbl"], figure =>
            Assert.True(File.Exists(scratch[$"found/{figure}.svg"]), figure)
        );
        Assert.All(Directory.GetFiles(Path.Combine(Stored, "found")), path =>
            Assert.Equal(File.ReadAllBytes(path), File.ReadAllBytes(scratch[$"found/{Path.GetFileName(path)}"]))
        );
    }

    [Fact]
    public void The_same_detection_goes_into_the_releases_folder_without_overwrite_and_gives_its_tables()
    {
        Detect().Succeeded();

        AssertSameTable("detections.csv");
        AssertSameTable("profile.csv");
    }

    [Fact]
    public void Another_detection_does_not_replace_the_releases() =>
        Detect("--set", "scenario.training=12").Refused("another setup", "--overwrite");

    private Outcome Detect(params string[] options) =>
        Tool.Run(["detect", scratch["cube.npz"], "--setup", scratch["setup.yaml"], "--out", scratch["found"], .. options]);

    /// <summary>
    /// The last digit of a level depends on the processor. So do RTSKA's atoms in the clutter notch, where rounding picks them.
    /// </summary>
    private void AssertSameTable(string name)
    {
        string[][] stored = Rows(Path.Combine(Stored, "found", name)),
            written = Rows(scratch[$"found/{name}"]);
        Assert.Equal(stored[0], written[0]);
        Assert.Equal(stored.Select(row => row[..5]), written.Select(row => row[..5]));
        foreach (var (before, now) in stored[1..].Zip(written[1..]))
        {
            var allowedDb = before is ["rtska", _, _, "0", ..] ? 0.05 : 1e-4;
            Assert.All(Levels(before).Zip(Levels(now)), pair => Assert.Equal(pair.First, pair.Second, allowedDb));
        }

        static string[][] Rows(string path) => [.. File.ReadLines(path).Select(line => line.Split(','))];

        static IEnumerable<double> Levels(string[] row) =>
            row[5..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
    }
}
