using System.Diagnostics;
using Stap.Runs;

namespace Stap.Cli.Tests.Runs;

public sealed class InterruptionTests : RunTest
{
    private const int KilledExitCode = 128 + 9;

    public InterruptionTests() => UseProbe("[probe, lsmi]");

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_stops_a_run_without_waiting_for_its_design_and_keeps_what_is_done(string signal)
    {
        Repository.Require(OperatingSystem.IsLinux(), "this needs Linux's signals");

        // A shell's background jobs inherit an ignored SIGINT.
        using var run = StartHanging(Through(["env", "--default-signal=INT"], Command("out")), trainings: 4);
        Run("out").Refused(Scratch["out"], "another run is using this folder");
        Tool.Run(new ProcessStartInfo("sh", ["-c", $"kill -{signal} {run.Id}"])).Succeeded();
        var stopped = run.WaitForExit(TimeSpan.FromMinutes(2));
        Kill(run);

        Assert.True(stopped);
        Assert.Equal(130, run.ExitCode);
        Assert.Contains("Resumed 8 of 14", Run("out").Succeeded().Error);
        AssertSameAsPlain("out");
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void A_run_killed_at_twenty_random_moments_and_resumed_equals_a_plain_run()
    {
        Repository.Require(!OperatingSystem.IsWindows(), "this needs SIGKILL");
        var random = new Random(7);
        var (trials, stored) = (0, 0L);
        for (var kills = 0; kills < 20;)
        {
            // Each round has a little more to do than fits before its first save, so kills also meet the publishing.
            trials = (int)(stored / 2) + random.Next(27, 45);
            var command = Command("out", "--set", $"trials={trials}");
            command.Environment[ProbePlugin.PauseVariable] = "20";
            var newest = ValueFiles("out").LastOrDefault();
            using var run = Tool.Start(Thrifty(command));
            while (ValueFiles("out").LastOrDefault() == newest && !run.WaitForExit(25)) { }

            Thread.Sleep(random.Next(500));
            Kill(run);
            Assert.True(run.ExitCode is 0 or KilledExitCode, run.StandardError.ReadToEnd());
            kills += run.ExitCode == KilledExitCode ? 1 : 0;

            var before = stored;
            stored = StoredValues();
            Assert.True(stored > before);
        }

        Assert.Contains($"Resumed {stored} of", Run("out", "--set", $"trials={trials + 1}").Succeeded().Error);
        AssertSameAsPlain("out", "--set", $"trials={trials + 1}");
    }

    [Fact]
    public void A_failure_is_told_while_the_run_goes_on()
    {
        var command = Command(
            "out",
            "--set",
            "trials=100000",
            "--set",
            "algorithms=[{ type: probe, trouble: fail }, { type: probe, label: slow }]"
        );
        command.Environment[ProbePlugin.PauseVariable] = "20";
        using var run = Tool.Start(Thrifty(command));

        var notice = run.StandardError.ReadLine();
        var isRunning = !run.HasExited;
        Kill(run);

        Assert.Matches(@"probe failed in trial \d+ \(InvalidOperationException", notice);
        Assert.True(isRunning);
    }

    private long StoredValues()
    {
        var checkpoint = new Checkpoint(Scratch["out"]);
        var samples = new SampleStore(checkpoint.ReadStudy()!.Layout);
        var all = samples.Missing(Shard.Whole);
        Assert.Empty(checkpoint.Restore(samples, withFailures: false));
        return all - samples.Missing(Shard.Whole);
    }
}
