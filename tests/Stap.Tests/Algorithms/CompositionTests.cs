using CsCheck;
using Stap.Numerics;

namespace Stap.Tests.Algorithms;

public class CompositionTests
{
    private const string Small = "array: { type: custom, positions: [0, 1, 3] }, pulses: 4";

    [Theory]
    [InlineData("rtska")]
    [InlineData("fd-sa-stap")]
    [InlineData("iname-ka")]
    [InlineData("ridge-sbl")]
    public void Every_combination_of_parts_gives_finite_results(string method)
    {
        var rows = Fixture.Run(
            $$"""
            trials: 1
            scenario: { {{Small}} }
            algorithms: [{{method}}]
            metrics: [sinr, required-snr]
            sweep:
              algorithms.{{method}}.solver: [{{NamesOf<ISparseSolver>()}}]
              algorithms.{{method}}.dictionary: [ridge, { type: grid, oversampling: 2 }]
              algorithms.{{method}}.rank: [{{NamesOf<IClutterRankEstimator>()}}]
              algorithms.{{method}}.weights: [{{NamesOf<IWeightRule>()}}]
            """
        );

        Assert.Equal(7 * 2 * 5 * 2 * 2, rows.Count);
        Assert.All(rows, row =>
            Assert.True(row.Status == "ok" && double.IsFinite(row.Value), $"{string.Join(' ', row.Point.Values)}: {row.Status}")
        );
    }

    [Fact]
    public void Every_solver_works_in_every_domain() =>
        Assert.All(
            Fixture.Run(
                $$"""
                trials: 1
                scenario: { {{Small}} }
                algorithms: [ridge-sbl]
                sweep:
                  algorithms.ridge-sbl.solver: [{{NamesOf<ISparseSolver>()}}]
                  algorithms.ridge-sbl.domain: [{{NamesOf<IDomainSelector>()}}]
                """
            ),
            row =>
                Assert.True(
                    row.Value > -100 && row.Domain == row.Point["algorithms.ridge-sbl.domain"],
                    $"{string.Join(' ', row.Point.Values)}: {row.Status}"
                )
        );

    [Fact]
    public void Every_filter_stays_finite_and_under_the_optimum_or_says_why_it_skips() =>
        Gen.Select(
                Gen.OneOf(
                    "{ type: ula, sensors: 1 }",
                    "{ type: ula, sensors: 4 }",
                    "{ type: coprime, n1: 1, n2: 3 }",
                    "{ type: custom, positions: [4, 0, 2] }"
                ),
                Gen.Int[1, 6],
                Gen.OneOf("1", "1", "3", "40", "known"),
                Gen.OneOf(0, 30, 90, 180),
                Gen.OneOf(-20, 20, 40, 80),
                Gen.OneOf(
                    "",
                    "jammers: [{ azimuth-deg: -20 }]",
                    "channel-errors: { gain: 0.1, phase-deg: 10 }",
                    "knowledge: { speed-error-mps: 0, crab-error-deg: 0 }"
                )
            )
            .ForAll(30, each =>
            {
                var (array, pulses, training, crab, cnr, trouble) = each;
                var draw = Fixture.Draw(
                    $"{{ array: {array}, pulses: {pulses}, training: {training}, platform: {{ crab-deg: {crab} }}, clutter: {{ cnr-db: {cnr} }}, {trouble} }}"
                );
                string[] variants =
                [
                    "{ type: rtska, domain: { bins: 1 } }",
                    "{ type: mdt, bins: 1 }",
                    "{ type: ridge-sbl, calibrate: true, protect-target: true }",
                ];
                foreach (var algorithm in TrainedFilters().Concat(variants))
                {
                    foreach (var target in new[] { new(0.31, -0.1), draw.Truth.Radar.Ridge(draw.Truth.Platform, 0) })
                    {
                        try
                        {
                            var evaluation = draw.Evaluate(algorithm, target);
                            var optimum = draw.Truth.OptimumSinr(evaluation.Design.Domain, target);
                            Assert.True(
                                evaluation.Sinr >= 0 && evaluation.Sinr <= optimum * (1 + 1e-4),
                                $"{algorithm}: {evaluation.Sinr} against {optimum}"
                            );
                            Assert.True(double.IsFinite(evaluation.Measure("required-snr")), algorithm);
                        }
                        catch (NotApplicableException skip)
                        {
                            Assert.Contains("need", skip.Message);
                        }
                    }
                }
            });

    [Fact]
    public void Weights_do_not_depend_on_the_unit_of_power() =>
        Assert.All(NamesOf<IStapFilter>().Split(", ").Except(["optimum"]), algorithm =>
        {
            var draw = Fixture.Draw(
                "{ array: { type: ula, sensors: 4 }, pulses: 5, training: 25, platform: { range-m: 9000 }, range-cells: {} }"
            );
            SplitMatrix Weights(double unit)
            {
                var radar = new Radar(draw.Truth.Radar.Array, 5, noisePower: unit * unit);
                var training = new TrainingData(radar, draw.Knowledge, draw.Snapshots.Value.Clone().Scale(unit))
                    .WithRanges(draw.Ranges!)
                    .WithCellUnderTest(draw.TestCells(1, 0).Clone().Scale(unit));
                SplitMatrix weights = Fixture.Catalog.Create<IStapFilter>(algorithm).Train(training)(new(0.31, -0.1)).Weights;
                return weights.Scale(1 / Math.Sqrt(weights.Energy()));
            }

            Assert.Equal(1, Weights(1).Dot(Weights(1024)).Magnitude, 1e-6);
        });

    /// <summary>Those whose weights do not depend on the cell under test, so that the truth gives their SINR.</summary>
    private static IEnumerable<string> TrainedFilters() =>
        NamesOf<IStapFilter>().Split(", ").Where(name => !Fixture.Catalog.Create<IStapFilter>(name).NeedsCellUnderTest);

    private static string NamesOf<T>() =>
        string.Join(", ", Fixture.Catalog.Components.Where(info => info.Contract == typeof(T)).Select(info => info.Name));
}
