using System.Text.Json;
using Stap.Numerics;

namespace Stap.Tests.Reference;

/// <summary>Against values.json, which the dense NumPy implementation in benchmarks/ wrote.</summary>
public class ReferenceTests
{
    private static readonly double[] Dopplers = Fixture.Reference.GetProperty("dopplers").Numbers();
    private static readonly JsonElement Fixed = Fixture.Reference.GetProperty("fixed_case");

    [Theory]
    [InlineData("optimum_sinr_db", "physical", "{}")]
    [InlineData("optimum_sinr_db_ula6", "physical", "{ array: ula }")]
    [InlineData("virtual_optimum_db", "virtual", "{}")]
    [InlineData("reduced_virtual_optimum_db.1", "{ type: reduced-virtual, bins: 1 }", "{}")]
    [InlineData("reduced_virtual_optimum_db.3", "reduced-virtual", "{}")]
    [InlineData("reduced_virtual_optimum_db.5", "{ type: reduced-virtual, bins: 5 }", "{}")]
    [InlineData("reduced_virtual_optimum_db.7", "{ type: reduced-virtual, bins: 7 }", "{}")]
    public void The_optima_match(string path, string domain, string scenario)
    {
        var draw = Fixture.Draw(scenario);
        var expected = path.Split('.').Aggregate(Fixture.Reference, (node, name) => node.GetProperty(name)).Numbers();
        var actual = Dopplers.Select(doppler =>
            draw.Evaluate($"{{ type: optimum, domain: {domain} }}", new(doppler, 0)).SinrDb()
        );
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void The_ranks_match() =>
        Assert.All(
            Fixture.Reference.GetProperty("rank").EnumerateArray(),
            expected =>
            {
                double speed = 125 * expected.GetProperty("beta").GetDouble(),
                    crab = expected.GetProperty("crab_deg").GetDouble();
                Evaluation With(int speedError, int crabError) =>
                    Fixture
                        .Draw(
                            FormattableString.Invariant(
                                $$"""
                            array: { type: custom, positions: [{{string.Join(
                                ", ",
                                expected.GetProperty("positions").Numbers()
                            )}}] }
                            pulses: 10
                            platform: { speed-mps: {{speed}}, crab-deg: {{crab}} }
                            knowledge: { measured-speed-mps: {{speed}}, measured-crab-deg: {{crab}}, speed-error-mps: {{speedError}}, crab-error-deg: {{crabError}} }
                            """
                            )
                        )
                        .Evaluate("matched");

                Assert.Equal(expected.GetProperty("eigenvalues_above_noise").GetDouble(), With(0, 0).Measure("clutter-rank"));
                Assert.Equal(
                    expected.GetProperty("rule").GetDouble(),
                    With(0, 0).Measure("{ type: clutter-rank, rank: robust }"),
                    1e-6
                );
                Assert.Equal(
                    expected.GetProperty("rule_5mps_4deg").GetDouble(),
                    With(5, 4).Measure("{ type: clutter-rank, rank: robust }"),
                    1e-6
                );
            });

    [Fact]
    public void Each_step_of_RTSKA_matches_in_the_fixed_case()
    {
        var evaluation = Fixture.FixedCase().Evaluate("rtska");
        var (domain, solution) = (evaluation.Design.Domain, evaluation.Design.Solution!);
        var snapshot = domain.ToLags(domain.Measure(evaluation.Training).ToVector());

        Assert.Equal(Fixed.GetProperty("reduced_snapshot_real").Numbers(), snapshot.Select(value => value.Real), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
        Assert.Equal(Fixed.GetProperty("reduced_snapshot_imag").Numbers(), snapshot.Select(value => value.Imaginary), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
        Assert.Equal(Fixed.GetProperty("doppler_bound").GetDouble(), DopplerBound(solution.Problem.Dictionary), 1e-12);
        Assert.Equal(Fixed.GetProperty("rank").GetDouble(), evaluation.Measure("{ type: clutter-rank, rank: robust }"), 1e-6);
        Assert.Equal(Fixed.GetProperty("atoms_chosen").Numbers(), solution.Atoms.Select(atom => (double)atom));
    }

    [Fact]
    public void The_printed_Doppler_bound_is_slightly_too_small()
    {
        var draw = Fixture.Draw("{ knowledge: { measured-speed-mps: 125 } }");
        double Bound(string form) =>
            DopplerBound(
                Fixture
                    .Catalog.Create<IDictionaryBuilder>($"{{ type: ridge, bound: {form} }}")
                    .Build(draw.Truth.Radar.Physical, draw.Knowledge)
            );
        Assert.Equal(0.994, Bound("printed") / Bound("exact"), 0.001);
    }

    [Theory]
    [InlineData("rtska_virtual_sinr_db", "rtska", 1e-6)]
    [InlineData("loaded_smi_sinr_db", "lsmi", 1e-6)]
    [InlineData("mdt_sinr_db", "mdt", 1e-6)]
    [InlineData("jdl_sinr_db", "jdl", 1e-6)]
    [InlineData("vs_pc_virtual_sinr_db", "{ type: vs-pc, rank: { type: fixed, value: 25 } }", 1e-6)]
    [InlineData("sbl_sinr_db", "{ type: ridge-sbl, solver: { type: sbl, iterations: 20 } }", 1e-3)]
    public void SINRs_match_in_the_fixed_case(string name, string algorithm, double tolerance) =>
        Assert.Equal(Fixed.GetProperty(name).GetDouble(), Fixture.FixedCase().Evaluate(algorithm).SinrDb(), tolerance);

    [Theory]
    [InlineData("optimum", "optimum")]
    [InlineData("sbl", "{ type: ridge-sbl, solver: { type: sbl, iterations: 20 } }")]
    [InlineData("matched", "matched")]
    [InlineData("rtska", "rtska")]
    public void Required_SNRs_match_in_the_fixed_case(string name, string algorithm) =>
        Assert.Equal(
            Fixed.GetProperty("required_snr_db").GetProperty(name).GetDouble(),
            -Decibels.FromPower(Fixture.FixedCase().Evaluate(algorithm).Measure("required-snr")),
            0.02
        );

    [Theory]
    [InlineData("1")]
    [InlineData("5")]
    [InlineData("100")]
    public void Monte_Carlo_means_of_RTSKA_match_from_Doppler_one_tenth_up(string samples)
    {
        var rows = Fixture.Run(
            $"{{ algorithms: [rtska], scenario: {{ training: {samples} }}, sweep: {{ scenario.target.doppler: [0.1, 1/6, 0.3, 0.45] }} }}"
        );
        var expected = Fixture.Reference.GetProperty("rtska_mean_virtual_sinr_db_200_trials").GetProperty(samples).Numbers()[1..];
        Assert.Equal(expected, rows.Select(row => row.Value), (a, b) => Math.Abs(a - b) < 0.5);
    }

    private static double DopplerBound(SparseDictionary ridge) =>
        (ridge.Location(14)!.Value.Doppler - ridge.Location(0)!.Value.Doppler) / 2;
}
