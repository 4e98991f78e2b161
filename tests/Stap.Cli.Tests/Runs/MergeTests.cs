namespace Stap.Cli.Tests.Runs;

public sealed class MergeTests : RunTest
{
    [Theory]
    [InlineData(3, 7)]
    [InlineData(4, 2)]
    public void Merged_shards_equal_a_plain_run_with_its_differences_and_report(int count, int trials)
    {
        Always = ["--set", $"trials={trials}", "--set", "sweep.scenario.training=[4, 9]"];
        Merge([.. RunShards(count).Reverse()]).Succeeded();
        Assert.Contains("smi,9,sinr,physical", Text("merged/differences.csv"));
        AssertSameAsPlain("merged");
    }

    [Fact]
    public void Skipped_and_failed_rows_merge_to_the_status_of_their_first_trial_without_the_plugin()
    {
        UseProbe("[probe, { type: probe, label: skips, trouble: skip }, { type: probe, label: fails, trouble: fail }]");
        Always = [.. Always, "--set", "trials=20", "--set", "sweep.seed=[1, 2, 3, 4]"];
        Assert.Equal(1, Merge(RunShards(3)).ExitCode);
        Assert.Contains("skipped: ", Text("merged/results.csv"));
        Assert.Contains("failed: ", Text("merged/results.csv"));
        AssertSameAsPlain("merged");
    }

    [Fact]
    public void The_shards_of_a_suite_merge_to_a_plain_run_of_it()
    {
        UseSuite();
        var shards = RunShards(3);
        Merge(shards[..2]).Refused("missing: 3/3");
        Merge(shards).Succeeded();
        AssertSameAsPlain("merged");
    }

    [Fact]
    public void A_merged_folder_resumes_like_any_other()
    {
        Merge(RunShards(2)).Succeeded();
        Assert.Contains("Resumed", Run("merged", "--set", "trials=9").Succeeded().Error);
        AssertSameAsPlain("merged", "--set", "trials=9");
    }

    [Fact]
    public void Missing_repeated_and_foreign_folders_are_refused_and_nothing_is_written()
    {
        RunShards(3);
        Run("whole").Succeeded();
        Merge("1", "3").Refused("missing: 2/3");
        Merge("1", "2", "3", "2").Refused("shard 2/3 is repeated");
        Merge("1", "2", "absent").Refused(Scratch["absent"], "no such folder");
        Merge("1", "2", "whole").Refused(Scratch["whole"], "not the folder of a shard");
        Tool.Run("merge", Scratch["1"], Scratch["2"], Scratch["3"], "--out", Scratch["2/"], "--overwrite")
            .Refused("one of the shards");
        Assert.False(Directory.Exists(Scratch["merged"]));
    }

    [Theory]
    [InlineData("2/2", "seed=2", "other settings")]
    [InlineData("2/2", "trials=8", "another number of trials")]
    [InlineData("2/2", "baseline=smi", "other settings")]
    [InlineData("2/3", "seed=1", "3 shards, not 2")]
    public void A_shard_of_another_study_is_refused(string shard, string change, string reason)
    {
        Run("1", "--shard", "1/2").Succeeded();
        Run("2", "--shard", shard, "--set", change).Succeeded();
        Merge("1", "2").Refused(Scratch["2"], reason);
    }

    [Fact]
    public void A_shard_from_another_build_of_a_plugin_is_refused()
    {
        UseProbe();
        Run("1", "--shard", "1/2").Succeeded();
        Always = ["--plugins", ProbePlugin.Build(Scratch["rebuilt"], build: 2)];
        Run("2", "--shard", "2/2").Succeeded();
        Merge("1", "2").Refused("another build");
    }

    [Fact]
    public void A_killed_or_damaged_shard_is_refused_until_its_command_has_run_again()
    {
        UseProbe();
        Run("1", "--shard", "1/2").Succeeded();
        using var killed = StartHanging(Command("2", "--shard", "2/2"), trainings: 1);
        Kill(killed);
        Merge("1", "2").Refused("shard 2/2 is not finished");

        File.WriteAllText(ValueFiles("1")[0], "");
        Merge("1", "2").Refused("shard 1/2 has a damaged checkpoint");
        Merge(RunShards(2)).Succeeded();
    }

    [Fact]
    public void A_merge_does_not_replace_a_different_study_unasked()
    {
        Run("merged", "--set", "seed=2").Succeeded();
        Merge(RunShards(1)).Refused("a different study");
        Tool.Run("merge", Scratch["1"], "--out", Scratch["merged"], "--overwrite").Succeeded();
        AssertSameAsPlain("merged");
    }

    [Fact]
    public void Shards_from_different_vector_instructions_merge_with_a_note()
    {
        RunShards(2);
        Scratch.Write(
            "2/checkpoint/study.json",
            Text("2/checkpoint/study.json").Replace("\"vector-bits\":", "\"vector-bits\":1")
        );
        Assert.Contains("different vector instructions", Merge("1", "2").Succeeded().Error);
    }

    [Fact]
    public void A_shard_does_not_take_the_folder_of_another_shard_or_of_the_whole()
    {
        Run("1", "--shard", "1/2").Succeeded();
        Run("1", "--shard", "2/2").Refused("shard 1/2 of this study");
        Run("1").Succeeded();
        Run("1", "--shard", "1/2").Refused("the whole of this study");
    }

    [Theory]
    [InlineData("0/3")]
    [InlineData("4/3")]
    [InlineData("2")]
    public void A_malformed_shard_is_refused(string shard) => Run("out", "--shard", shard).Refused($"--shard {shard}", "I/N");

    private string[] RunShards(int count) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(index =>
                {
                    Assert.InRange(Run($"{index}", "--shard", $"{index}/{count}").ExitCode, 0, 1);
                    return $"{index}";
                }),
        ];

    private Outcome Merge(params string[] shards) =>
        Tool.Run(["merge", .. shards.Select(shard => Scratch[shard]), "--out", Scratch["merged"]]);
}
