using System.Numerics;
using Microsoft.Extensions.DependencyInjection;
using Stap.Testing;

namespace Stap.Tests.Conformance;

public sealed class TestingKitTests
{
    private static readonly ComponentCatalog Catalog = ComponentCatalog.Load().Add(new Plugin());

    // A clock never reads the same twice.
    public static TheoryData<string> BuiltIn =>
        [
            .. Catalog
                .Components.Where(info => info.Plugin == ComponentCatalog.Framework && info.Name != "time")
                .Select(info => info.Name),
        ];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_framework_s_own_components_pass_the_checks(string component) =>
        Assert.Null(Record.Exception(() => Catalog.AssertConforms(Fixture.WithRequiredOptions(component))));

    [Fact]
    public void A_failed_check_throws_with_the_component_the_check_and_the_case()
    {
        var failure = Assert.Throws<ConformanceException>(() =>
            Catalog.AssertConformsTo<IClutterRankEstimator>("{ type: constant, value: -1 }")
        );

        Assert.Equal(
            "rank estimator 'constant' fails sizes: "
                + "the rank estimator returned -1, which is below zero (coprime array, 5 samples).",
            failure.Message
        );
    }

    [Fact]
    public void A_snapshot_of_the_matched_filter_is_the_steering_vector_worked_out_by_hand()
    {
        var text = Catalog.Snapshot("matched", "{ array: { type: ula, sensors: 1 }, pulses: 4, target: { doppler: 0.25 } }");

        Assert.Contains(" 1.000+0.000i  0.000+1.000i -1.000+0.000i  0.000-1.000i\n", text);
    }

    [Fact]
    public void A_snapshot_of_an_array_in_space_has_its_points_in_unit_spacings() =>
        Assert.EndsWith(
            "(0.000, 0.000, 0.000) (2.000, 0.000, 0.500)",
            Catalog.Snapshot("{ type: points, positions-m: [[0, 0, 0], [0.125, 0, 0.03125]] }")
        );

    [Fact]
    public void A_snapshot_ignores_the_scale_and_phase_of_weights() => Assert.Equal(Results("matched"), Results("turned"));

    [Fact]
    public void A_snapshot_changes_with_an_option() => Assert.NotEqual(Results("lsmi"), Results("{ type: lsmi, loading: 3 }"));

    [Fact]
    public void A_snapshot_shows_the_power_of_a_solver_that_finds_one_atom_in_one_iteration() =>
        Assert.Contains("total power: 20.00 dB", Results("first-atom"));

    [Fact]
    public void A_snapshot_of_a_detector_has_its_threshold_at_a_rate_of_one_in_a_thousand() =>
        Assert.Matches(@"cell 0 at doppler -0.410, spatial 0.130: output \S+, threshold 6.908\n", Results("fixed-level"));

    [Fact]
    public void A_snapshot_of_a_selection_shows_that_it_finds_the_outliers() =>
        Assert.Contains("keeps 57 of 60 columns:\n    0 2 5 6 ", Results("gip"));

    [Fact]
    public void A_snapshot_claims_no_sinr_for_weights_that_saw_the_cell()
    {
        Assert.Contains("for the cell under test", Results("cell-itself"));
        Assert.DoesNotContain("sinr", Results("cell-itself"));
    }

    [Fact]
    public void A_snapshot_shows_a_skip_with_its_reason() =>
        Assert.Contains("skipped: it needs a uniform array", Results("dpca"));

    [Theory]
    [InlineData("0.06249999999999")]
    [InlineData("0.06250000000001")]
    public void Rounding_error_around_a_round_number_does_not_show(string value) =>
        Assert.EndsWith("rank: 0.063", Catalog.SnapshotOf<IClutterRankEstimator>($"{{ type: constant, value: {value} }}"));

    [Fact]
    public void A_name_of_two_contracts_must_be_told_apart() =>
        Assert.Contains(
            "IClutterRankEstimator or IStapFilter",
            Assert.Throws<InputException>(() => Catalog.Snapshot("constant")).Message
        );

    [Fact]
    public void A_misspelt_name_gets_a_suggestion() =>
        Assert.Contains("Did you mean 'lsmi'", Assert.Throws<InputException>(() => Catalog.AssertConforms("lsmii")).Message);

    /// <summary>A snapshot without its first line, which names the component.</summary>
    private static string Results(string specification) => Catalog.Snapshot(specification).Split('\n', 2)[1];

    private sealed class Plugin : IStapPlugin
    {
        public void Register(IServiceCollection services) =>
            services
                .AddComponent<IClutterRankEstimator, Constant, Constant.Options>("constant", "")
                .AddComponent<ISparseSolver, FirstAtom>("first-atom", "")
                .AddComponent<IDetector, FixedLevel>("fixed-level", "")
                .AddComponent<IStapFilter, CellItself>("cell-itself", "")
                .AddComponent<IStapFilter, Turned>("constant", "")
                .AddComponent<IStapFilter, Turned>("turned", "");
    }

    private sealed class Constant(Constant.Options options) : IClutterRankEstimator
    {
        public double Estimate(TrainingData training) => options.Value;

        public sealed record Options(double Value = 1);
    }

    private sealed class FirstAtom : ISparseSolver
    {
        public SparseSolution Solve(SparseProblem problem) =>
            SparseSolution.FromPowers(problem, [100, .. new double[problem.Dictionary.Count - 1]]);
    }

    private sealed class FixedLevel : IDetector
    {
        public double Threshold(CellTest test) => -Math.Log(test.FalseAlarmRate);
    }

    private sealed class CellItself : IStapFilter
    {
        public bool NeedsCellUnderTest => true;

        public TrainedFilter Train(TrainingData training) => _ => new(training.Radar.Physical, training.CellUnderTest.ToVector());
    }

    private sealed class Turned : IStapFilter
    {
        public TrainedFilter Train(TrainingData training) =>
            target => new(training.Radar.Physical, training.Radar.Steering(target) * new Complex(-3e5, 7e5));
    }
}
