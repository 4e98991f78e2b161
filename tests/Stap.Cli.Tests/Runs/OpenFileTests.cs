using System.Security.Cryptography;
using Stap.Runs;

namespace Stap.Cli.Tests.Runs;

/// <summary>A result that is open in Excel on Windows can be read, but neither replaced nor removed.</summary>
public sealed class OpenFileTests : RunTest
{
    private const string Cure = "Close it";

    [SkippableTheory]
    [InlineData("results.csv")]
    [InlineData("differences.csv")]
    [InlineData("report.html")]
    [InlineData("run.json")]
    public void A_run_changes_nothing_until_the_file_is_closed(string name)
    {
        Run("out").Succeeded();

        AssertNothingChanges($"out/{name}", () => Run("out", "--set", "trials=9"));
        AssertNothingChanges($"out/{name}", () => Run("out", "--set", "baseline=", "--set", "seed=2", "--overwrite"));

        Run("out", "--set", "trials=9").Succeeded();
        AssertSameAsPlain("out", "--set", "trials=9");
    }

    [SkippableFact]
    public void No_study_of_a_suite_changes_while_a_file_of_its_last_is_open()
    {
        UseSuite();
        Run("out").Succeeded();

        AssertNothingChanges("out/second/results.csv", () => Run("out", "--set", "seed=2", "--overwrite"));
    }

    [SkippableFact]
    public void A_merge_changes_nothing()
    {
        Run("out", "--set", "trials=3").Succeeded();
        Run("shard", "--shard", "1/1").Succeeded();

        AssertNothingChanges("out/results.csv", () => Tool.Run("merge", Scratch["shard"], "--out", Scratch["out"]));
    }

    [SkippableTheory]
    [InlineData("detections.csv")]
    [InlineData("profile.csv")]
    public void A_detection_changes_nothing(string name)
    {
        Tool.Run("simulate", "--out", Scratch["demo"], "--set", "scenario.pulses=3").Succeeded();
        string[] detect = ["detect", Scratch["demo/cube.npz"], "--setup", Scratch["demo/setup.yaml"], "--out", Scratch["out"]];
        Tool.Run([.. detect, "--set", "algorithms=[matched]"]).Succeeded();

        AssertNothingChanges($"out/{name}", () => Tool.Run([.. detect, "--set", "algorithms=[lsmi]", "--overwrite"]));
    }

    [SkippableFact]
    public void A_report_is_drawn_from_an_open_table_but_changes_nothing_if_one_of_its_own_files_is_open()
    {
        Run("out").Succeeded();
        using (Hold("out/results.csv"))
        {
            Tool.Run("report", Scratch["out"]).Succeeded();
        }

        Scratch.Write("out/report.html", "An earlier page");
        var figure = Path.GetFileName(Directory.GetFiles(Scratch["out"], "*.svg").Max());

        AssertNothingChanges($"out/{figure}", () => Tool.Run("report", Scratch["out"]));
    }

    [Fact]
    public void When_the_last_file_cannot_be_put_in_place_all_others_are_put_back()
    {
        Run("out").Succeeded();
        var (earlier, manifest) = (AllFiles(), Manifest.PublishedIn(Scratch["out"])!);
        Directory.CreateDirectory(Scratch["out/blocked.csv"]);

        using (var folder = new OutputFolder(Scratch["out"]))
        {
            folder.Append("report.html", stream => stream.Write("spooled"u8));
            var fault = Assert.Throws<IOException>(() =>
                folder.Publish(manifest, [new("results.csv", "changed"), new("new.csv", "added"), new("blocked.csv", "")])
            );
            Assert.Contains("blocked.csv", fault.Message);
        }

        Assert.Equal(earlier, AllFiles());
    }

    [Fact]
    public void A_read_only_result_is_no_obstacle_before_the_work()
    {
        Run("out").Succeeded();
        var table = new FileInfo(Scratch["out/results.csv"]) { IsReadOnly = true };

        Assert.Null(FileSwap.Obstacle(table.FullName));
        table.IsReadOnly = false;
    }

    private void AssertNothingChanges(string name, Func<Outcome> command)
    {
        var earlier = AllFiles();
        using (Hold(name))
        {
            var outcome = command();
            Assert.InRange(outcome.ExitCode, 1, 2);
            Assert.All([Scratch[name], Cure], part => Assert.Contains(part, outcome.Error));
        }

        Assert.Equal(earlier, AllFiles());
    }

    private string[] AllFiles() =>
        [
            .. from path in Directory.GetFiles(Scratch["out"], "*", SearchOption.AllDirectories).Order()
            select $"{path} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}",
        ];

    private IDisposable Hold(string name) =>
        OperatingSystem.IsWindows()
            ? new FileStream(Scratch[name], FileMode.Open, FileAccess.ReadWrite, FileShare.Read)
            : new ImmutableFile(Scratch[name]);
}
