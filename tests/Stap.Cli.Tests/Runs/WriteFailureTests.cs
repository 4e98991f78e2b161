using System.Diagnostics;

namespace Stap.Cli.Tests.Runs;

public sealed class WriteFailureTests : RunTest
{
    [SkippableFact]
    public void A_full_or_read_only_disk_gives_a_message_and_leaves_earlier_results_whole()
    {
        var disk = Directory.CreateDirectory(Scratch["disk"]).FullName;
        Skip.IfNot(
            OperatingSystem.IsLinux() && Mount("-t", "tmpfs", "-o", "size=2m", "tmpfs", disk).ExitCode == 0,
            "mounting a tmpfs is not allowed here"
        );
        try
        {
            Run("disk/out").Succeeded();
            var earlier = Published("disk/out");

            // No room at all, then room for the checkpoint but not for the report.
            foreach (var (free, exitCode) in new[] { (0, 2), (20_000, 1) })
            {
                File.Delete(Scratch["disk/filler"]);
                File.WriteAllBytes(Scratch["disk/filler"], new byte[new DriveInfo(disk).AvailableFreeSpace - free]);
                AssertWriteFailed(Run("disk/out", "--set", "trials=9"), exitCode, "No space left");
                AssertWriteFailed(Run("disk/out", "--set", "seed=2", "--overwrite"), 1, "No space left");
                Assert.Equal(earlier, Published("disk/out"));
            }

            File.Delete(Scratch["disk/filler"]);
            Assert.Contains("Resumed 18 of 18", Run("disk/out", "--set", "trials=9").Succeeded().Error);
            earlier = Published("disk/out");
            Mount("-o", "remount,ro", disk).Succeeded();
            Run("disk/out", "--set", "trials=11").Refused(Scratch["disk/out"], "cannot be written");
            Assert.Equal(earlier, Published("disk/out"));
        }
        finally
        {
            Tool.Run(new ProcessStartInfo("umount", ["--lazy", disk]));
        }

        static Outcome Mount(params string[] args) => Tool.Run(new ProcessStartInfo("mount", args));
    }

    [SkippableFact]
    public void A_limit_on_file_size_gives_a_message_and_leaves_earlier_results_whole()
    {
        Repository.Require(!OperatingSystem.IsWindows(), "this needs ulimit");
        Run("out").Succeeded();
        var earlier = Published("out");
        var outcome = RunWithSmallFiles(Command("out", "--set", "trials=9"));
        AssertWriteFailed(outcome, 1, "too large");
        Assert.Equal(earlier, Published("out"));
    }

    [SkippableFact]
    public void A_limit_on_file_size_gives_the_same_exit_code_when_its_signal_comes_late()
    {
        // On one core, and first in first out, the thread that delivers signals waits until the main one is done.
        string[] starved = ["sh", "-c", "exec taskset -c 0 chrt -f 1 \"$@\"", "sh"];
        Skip.IfNot(
            OperatingSystem.IsLinux() && Tool.Run(Through(starved, new("true"))).ExitCode == 0,
            "real-time scheduling is not allowed here"
        );
        var detect = Tool.Command([.. DetectOnASmallCube(), "--set", "algorithms=[lsmi]"]);

        AssertWriteFailed(RunWithSmallFiles(Through(starved, detect)), 1, "too large");
    }

    [SkippableFact]
    public void A_detection_that_cannot_write_its_tables_leaves_the_earlier_one_whole()
    {
        Repository.Require(!OperatingSystem.IsWindows(), "this needs ulimit");
        var detect = DetectOnASmallCube();
        Tool.Run([.. detect, "--set", "algorithms=[matched]"]).Succeeded();
        var earlier = Published("out");

        var outcome = RunWithSmallFiles(Tool.Command([.. detect, "--set", "algorithms=[lsmi]", "--overwrite"]));

        AssertWriteFailed(outcome, 1, "too large");
        Assert.Equal(earlier, Published("out"));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_is_refused()
    {
        Scratch.Write("file", "mine");
        Run("file").Refused(Scratch["file"], "cannot be written", "--out");
        Run("file/out").Refused(Scratch["file/out"], "cannot be written");
        Assert.Equal("mine", Text("file"));
    }

    private string[] DetectOnASmallCube()
    {
        Tool.Run("simulate", "--out", Scratch["demo"], "--set", "scenario.pulses=3").Succeeded();
        return ["detect", Scratch["demo/cube.npz"], "--setup", Scratch["demo/setup.yaml"], "--out", Scratch["out"]];
    }

    private static Outcome RunWithSmallFiles(ProcessStartInfo command) =>
        Tool.Run(Thrifty(Through(["sh", "-c", "ulimit -f 20; exec \"$@\"", "sh"], command)));

    private static void AssertWriteFailed(Outcome outcome, int exitCode, string cause)
    {
        Assert.True(outcome.ExitCode == exitCode, $"Exit code {outcome.ExitCode}: {outcome.Error}");
        Assert.All([cause, "Earlier results are whole"], part => Assert.Contains(part, outcome.Error));
    }
}
