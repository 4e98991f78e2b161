namespace Stap.Cli.Tests.Runs;

/// <summary>What the library computes again, counted by the probe.</summary>
public sealed class ResumeTests : RunTest
{
    private const string Base = $"trials: 6\nalgorithms: [probe]\nsweep: {{ seed: [1, 2] }}\n{SmallScenario}";

    private readonly CountingPlugin probe = new();
    private readonly ComponentCatalog catalog;

    public ResumeTests() => catalog = ComponentCatalog.Load().Add(probe);

    [Theory]
    [InlineData("title=Another", 0)]
    [InlineData("trials=10", 8)]
    [InlineData("algorithms=[probe, lsmi]", 0)]
    [InlineData("sweep.seed=[3, 1, 2]", 6)]
    public void A_study_that_grows_computes_only_what_is_new(string change, int trainings)
    {
        Assert.Equal(12, TrainingsOf("out"));
        Assert.Equal(trainings, TrainingsOf("out", change));
        TrainingsOf("plain", change);
        Assert.Equal(Published("plain"), Published("out"));
    }

    [Fact]
    public void An_added_metric_is_computed_beside_the_stored_one()
    {
        TrainingsOf("out");
        var results = Parse("metrics=[sinr, sinr-loss]").Run(Into("out"));
        Assert.Equal(["Resumed 12 of 24 values from the checkpoint."], results.Notes);
        Assert.Equal(Values(Parse("metrics=[sinr, sinr-loss]").Run()), Values(results));
    }

    [Fact]
    public void Lowering_the_trials_loses_nothing()
    {
        TrainingsOf("out");
        var full = Published("out");
        Assert.Equal(Values(Parse("trials=3").Run()), Values(Parse("trials=3").Run(Into("out"))));
        Assert.Equal(0, TrainingsOf("out"));
        Assert.Equal(full, Published("out"));
    }

    [Fact]
    public void A_failure_is_tried_again_and_the_trials_before_it_are_not()
    {
        probe.OnTraining = count => _ = count == 4 ? throw new TimeoutException() : 0;
        Assert.True(Parse().Run(Into("out")).Rows[0].Failed);
        Assert.Equal(3, TrainingsOf("out"));
        Assert.DoesNotContain("failed", Text("out/results.csv"));
    }

    [Fact]
    public void A_cancelled_run_keeps_its_finished_trials()
    {
        CancelAtTraining(5, Parse(), Into("out"));
        Assert.Empty(Published("out"));
        Assert.Equal(12 - 4, TrainingsOf("out"));
    }

    [Fact]
    public void An_interrupted_overwrite_leaves_the_earlier_study_whole_and_resumes()
    {
        TrainingsOf("out");
        var earlier = Published("out");
        var (other, replacing) = (Parse("scenario.training=3"), Into("out") with { Overwrite = true });
        CancelAtTraining(5, other, replacing);

        Assert.Equal(earlier, Published("out"));
        Assert.True(Parse().Study.IsFinishedIn(Scratch["out"]));
        Assert.Contains("a different study", Assert.Throws<InputException>(() => other.Run(Into("out"))).Message);
        Assert.Equal(["Resumed 4 of 12 values from the checkpoint."], other.Run(replacing).Notes);
    }

    [Fact]
    public void An_overwrite_that_cannot_publish_keeps_the_earlier_results_and_their_trials()
    {
        TrainingsOf("out");
        var earlier = Published("out");
        var failing = Into("out") with
        {
            Overwrite = true,
            Report = _ => [new("report.html", _ => throw new IOException("No space left"))],
        };
        Assert.Throws<IOException>(() => Parse("scenario.training=3").Run(failing));
        Assert.Equal(earlier, Published("out"));
        Assert.Equal(0, TrainingsOf("out"));
    }

    [Fact]
    public void A_shard_does_not_keep_a_failure_that_a_later_attempt_got_past()
    {
        var shard = Into("out") with { Shard = new(1, 1) };
        probe.OnTraining = count => _ = count == 2 ? throw new TimeoutException() : 0;
        Parse().Run(shard);
        CancelAtTraining(3, Parse(), shard);
        Tool.Run("merge", Scratch["out"], "--out", Scratch["merged"]).Refused("is not finished");
    }

    private static double[] Values(ExperimentResults results) => [.. results.Rows.Select(row => row.Value)];

    private Experiment Parse(params string[] changes) => Experiment.Parse(Base, catalog, changes);

    private RunOptions Into(string folder) => new() { OutputFolder = Scratch[folder], Threads = 1 };

    /// <summary>Without the one training for the report's picture.</summary>
    private int TrainingsOf(string folder, params string[] changes)
    {
        var before = probe.Trainings;
        Parse(changes).Run(Into(folder));
        return probe.Trainings - before - 1;
    }

    private void CancelAtTraining(int number, Experiment experiment, RunOptions options)
    {
        using var stop = new CancellationTokenSource();
        var last = probe.Trainings + number;
        probe.OnTraining = count =>
        {
            if (count == last)
            {
                stop.Cancel();
            }
        };
        Assert.ThrowsAny<OperationCanceledException>(() => experiment.Run(options, stop.Token));
    }

    private sealed class CountingPlugin : ProbePlugin;
}
