using Stap.Runs;

namespace Stap.Cli.Tests.Runs;

public sealed class OverwriteTests : RunTest
{
    [Theory]
    [InlineData("seed=2")]
    [InlineData("scenario.clutter.cnr-db=30")]
    [InlineData("algorithms.lsmi.loading=3")]
    [InlineData("algorithms=[lsmi]")]
    public void A_different_study_is_refused_and_with_overwrite_gets_no_stale_values(string change)
    {
        Run("out").Succeeded();
        var earlier = Published("out");
        Run("out", "--set", change).Refused(Scratch["out"], "a different study", "--overwrite");
        Assert.Equal(earlier, Published("out"));

        Run("out", "--set", change, "--overwrite").Succeeded();
        AssertSameAsPlain("out", "--set", change);
        Assert.Single(ValueFiles("out"));
    }

    [Fact]
    public void A_changed_plugin_is_computed_again_and_the_others_are_not()
    {
        UseProbe("[probe, lsmi]");
        Run("out").Succeeded();
        var earlier = Text("out/results.csv");
        Always = ["--plugins", ProbePlugin.Build(Scratch["rebuilt"], build: 2)];
        Assert.Contains("Resumed 7 of 14", Run("out").Succeeded().Error);
        Assert.NotEqual(earlier, Text("out/results.csv"));
        AssertSameAsPlain("out");
    }

    [Fact]
    public void Overwriting_removes_the_earlier_runs_files_and_keeps_the_users()
    {
        Run("out").Succeeded();
        Scratch.Write("out/notes.txt", "mine");
        Study = WriteStudy("other.yaml", "algorithms: [matched]");
        Run("out", "--overwrite").Succeeded();
        Assert.Equal("mine", Text("out/notes.txt"));
        File.Delete(Scratch["out/notes.txt"]);
        AssertSameAsPlain("out");
    }

    [Fact]
    public void Results_of_unknown_origin_are_not_replaced_unasked()
    {
        Scratch.Write("out/results.csv", "mine");
        Run("out").Refused("results.csv", "--overwrite");
        Assert.Equal("mine", Text("out/results.csv"));
    }

    [Fact]
    public void A_suite_and_an_experiment_do_not_take_each_others_folders()
    {
        var experiment = Study;
        Run("lone").Succeeded();
        UseSuite();
        Run("lone").Refused("the experiment 'study'");
        Run("suite").Succeeded();
        Study = Scratch.Write("shorter.yaml", "studies: [study.yaml]");
        Run("suite").Refused("a different suite");
        Study = experiment;
        Run("suite").Refused("the suite 'suite'");
    }

    [Fact]
    public void A_suite_that_is_half_overwritten_has_no_page_of_its_own()
    {
        UseSuite();
        Run("out").Succeeded();
        using (new OutputFolder(Scratch["out/second"]))
        {
            Run("out", "--set", "seed=2", "--overwrite").Refused("another run");
        }

        Assert.False(File.Exists(Scratch["out/report.html"]));
        Tool.Run("report", Scratch["out"]).Refused("no run.json");
        Run("out", "--set", "seed=2", "--overwrite").Succeeded();
        AssertSameAsPlain("out", "--set", "seed=2");
    }

    [Fact]
    public void A_study_of_a_suite_cannot_be_named_after_a_folder_of_the_run()
    {
        WriteStudy("checkpoint.yaml", "algorithms: [lsmi]");
        Study = Scratch.Write("suite.yaml", "studies: [checkpoint.yaml]");
        Run("out").Refused("suite.yaml, line 1", "Rename");
    }
}
