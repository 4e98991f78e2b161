using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Recordings;

public sealed class RecordedStudyTests : DetectionTest
{
    private const string Looks = "scenario.target.doppler=[-0.3, 0.2, 0.3, 0.4]";
    private const string Chirp = "recording.chirp={ duration-us: 20, bandwidth-mhz: 0.5, sample-rate-mhz: 1 }";

    private readonly string cube;
    private readonly string setup;

    public RecordedStudyTests()
    {
        (cube, var text) = Simulate("{ cells: 600, targets: [], scenario: { array: { type: ula, sensors: 3 }, pulses: 4 } }");
        setup = Scratch.Write("setup.yaml", text);
    }

    [Fact]
    public void The_residual_is_the_mean_of_the_profile_over_the_test_cells()
    {
        var profile = Detect(cube, File.ReadAllText(setup), Looks, "algorithms=[lsmi]", "maps=false").PowersDb.Chunk(4).ToList();
        var tested = Enumerable.Range(11, 290).Where(cell => cell % 2 == 1 && cell is < 101 or > 121);

        var row = Study("test-cells={ from: 11, to: 300, step: 2, except: [{ from: 101, to: 121 }] }").Single();

        Assert.Equal(
            10 * Math.Log10(tested.SelectMany(cell => profile[cell - 1]).Average(db => Math.Pow(10, db / 10))),
            row.Value,
            1e-5
        );
        Assert.True(row.Low < row.Value && row.Value < row.High);
    }

    [Fact]
    public void Negative_outputs_of_a_virtual_filter_add_to_its_residual()
    {
        var profile = Detect(cube, File.ReadAllText(setup), Looks, "algorithms=[vs-pc]", "maps=false").PowersDb;
        var positivePart = 10 * Math.Log10(profile.Average(db => Math.Pow(10, db / 10)));

        // Cross terms are as often negative as positive, so they add about as much again.
        Assert.InRange(Study("algorithms=[vs-pc]").Single().Value - positivePart, 1, 4);
    }

    [Fact]
    public void The_false_alarm_rate_is_the_share_that_a_detection_reports()
    {
        var found = Detect(
            cube,
            File.ReadAllText(setup),
            Looks,
            "algorithms=[lsmi]",
            "maps=false",
            "cfar.pfa=0.02",
            "detector=local"
        );

        var row = Study("metrics=[false-alarm-rate]", "cfar.pfa=0.02", "detector=local").Single();

        Assert.InRange(found.Only.Detections, 20, 100);
        Assert.Equal(found.Only.Detections / 2400.0, row.Value, 1e-12);
    }

    [Fact]
    public void A_steady_target_needs_what_theory_says_and_is_then_found_half_of_the_time()
    {
        string[] ideal = ["scenario.target.doppler=[0.3]", "cfar.cells=200"];
        var rows = Study([.. ideal, "metrics=[residual, { type: required-snr, pfa: 0.05 }]"]);
        var pd = Study([.. ideal, FormattableString.Invariant($"metrics=[{{ type: pd, pfa: 0.05, snr-db: {rows[1].Value} }}]")]);

        // At Pd 0.5 a steady target's output power is within 0.02 of −ln(pfa) − 1/2.
        Assert.Equal(rows[0].Value + (10 * Math.Log10(-Math.Log(0.05) - 0.5)), rows[1].Value, 1.0);
        Assert.Equal(0.5, pd.Single().Value, 0.01);
    }

    [Fact]
    public void An_echo_reaches_the_training_cells_unless_the_guard_covers_its_chirp()
    {
        double CostOfEcho(int guard)
        {
            var rows = Study(
                Chirp,
                $"scenario.guard={guard}",
                "scenario.training=12",
                "algorithms=[{ type: lsmi, loading: 0.01 }]",
                "injected-targets=200",
                "metrics=[{ type: pd, pfa: 0.01, snr-db: 30 }]",
                "sweep={ injection: [cell, echo] }"
            );
            return rows[0].Value - rows[1].Value;
        }

        Assert.Equal(0, CostOfEcho(guard: 20), 1e-9);
        Assert.InRange(CostOfEcho(guard: 0), 0.02, 1);
    }

    [Fact]
    public void A_second_file_is_added_at_its_gain()
    {
        var alone = Study("algorithms=[matched]").Single();

        var doubled = Study("algorithms=[matched]", $"add={{ data: {Path.GetFileName(cube)}, gain-db: 20 }}").Single();

        Assert.Equal(alone.Value + (20 * Math.Log10(11)), doubled.Value, 1e-9);
    }

    [Fact]
    public void The_cells_of_a_training_block_share_weights_from_the_cells_around_it()
    {
        using var recording = Recording.Open(
            cube,
            setup,
            Fixture.Catalog,
            Looks,
            "training-block=10",
            "scenario.training=6",
            "scenario.guard=2"
        );
        var (all, filter) = (recording.Read(), Fixture.Catalog.Create<IStapFilter>("lsmi"));
        var (look, cells) = (new AngleDoppler(0.2, 0), all.Snapshots);
        var around = Matrix<Complex>.Build.DenseOfColumnVectors(new[] { 45, 46, 47, 62, 63, 64 }.Select(cells.Column));
        var weights = filter.Train(new(all.Radar, all.Knowledge, around))(look).Weights;
        weights /= all.Radar.Steering(look).ConjugateDotProduct(weights);

        var block = recording
            .Scan(filter)
            .Outputs()
            .Where(output => output.Look == look && output.Cell is > 50 and <= 60)
            .ToList();

        Assert.Equal(10, block.Count);
        Assert.All(
            block,
            output =>
                Assert.Equal(
                    20 * Math.Log10(weights.ConjugateDotProduct(cells.Column(output.Cell - 1)).Magnitude),
                    output.PowerDb,
                    1e-6
                )
        );
    }

    [Fact]
    public void A_program_finds_the_target_that_the_command_finds()
    {
        var (data, text) = Simulate(
            "{ cells: 150, targets: [{ cell: 70, doppler: 0.25, snr-db: 20 }], scenario: { pulses: 4 } }"
        );
        var found = Detect(data, text, "algorithms=[lsmi]", "maps=false");

        var scan = Hosting.LibraryExamples.ScanARecording(Fixture.Catalog, data, Scratch.Write("own.yaml", text));

        Assert.Equal([70], scan.Detections().Select(output => output.Cell).Distinct());
        Assert.Equal(found.PowersDb, scan.Outputs().Select(output => output.PowerDb), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void What_needs_the_truth_is_skipped_with_that_reason()
    {
        var rows = Study("algorithms=[lsmi, optimum]", "metrics=[sinr, residual]");

        Assert.Equal(
            ["ok"],
            rows.Where(row => !row.Status.StartsWith("skipped: ", StringComparison.Ordinal)).Select(row => row.Status)
        );
        Assert.Equal("skipped: the metric needs the truth, which only a simulation has", rows[0].Status);
    }

    [Theory]
    [InlineData("test-cells={ to: 601 }", "test-cells", "cell 601 is outside", "1 to 600")]
    [InlineData("test-cells={ except: [{ from: 1, to: 600 }] }", "test-cells", "no cell is left")]
    [InlineData("test-cells={ except: [{ from: 9, to: 3 }] }", "test-cells.except.1.to", "Swap")]
    [InlineData("metrics=[required-snr]", "2.4 false alarms in 2400 tests", "Raise the pfa")]
    [InlineData("trials=5", "trials", "test-cells")]
    [InlineData("training-block=599", "training-block", "Use a smaller one")]
    [InlineData("add={ data: absent.npz }", "absent.npz")]
    [InlineData("detector=kely", "detector", "kelly")]
    public void Bad_input_is_refused_before_any_work(string change, params string[] parts) =>
        AssertRefused(() => Plan(change), parts);

    [Fact]
    public void An_echo_needs_a_chirp() =>
        AssertRefused(() => Plan("injection=echo", "metrics=[{ type: pd, pfa: 0.1 }]"), "injection", "recording.chirp");

    [Fact]
    public void A_file_that_changes_between_planning_and_running_is_refused()
    {
        var planned = Plan();
        var other = Simulate("{ seed: 2, cells: 600, targets: [], scenario: { array: { type: ula, sensors: 3 }, pulses: 4 } }");
        File.Copy(other.Cube, cube, overwrite: true);

        AssertRefused(() => planned.Run(), cube, "changed during the run");
    }

    private Experiment Plan(params string[] changes) =>
        Experiment.OfRecording(cube, setup, Fixture.Catalog, [Looks, "algorithms=[lsmi]", .. changes]);

    private IReadOnlyList<ResultRow> Study(params string[] changes) => Plan(changes).Run().Rows;
}
