using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using Stap.Reports;
using Stap.Reports.Figures;
using Stap.Runs;

namespace Stap.Cli.Tests.Figures;

public class RankingTests
{
    private const double Skip = double.NaN;

    private const string OverDopplers = """
        { "baseline": "best", "ranking": { "mean-over": ["doppler"], "across": "scene" } }
        """;

    [Fact]
    public void A_case_is_the_mean_loss_over_its_points_and_the_median_case_gives_the_place()
    {
        var ranking = Ranking.Of(
            Results(OverDopplers, ("steady", [14, 16, 14, 14, 13, 13]), ("brittle", [11, 11, 11, 13, 30, 50]), ("best", Tens))
        )!;

        Assert.Equal(
            [(1, "best", 0, 0), (2, "brittle", 2, 30), (3, "steady", 4, 5)],
            ranking.Standings.Select(standing => (standing.Rank, standing.Algorithm, standing.Median, standing.Worst))
        );
        Assert.Equal(["2", "brittle", "physical", "2.00", "30.00", "s2"], Texts(ranking)[1]);
        Assert.Equal([1, 2, 30], Assert.IsType<ScoreGrid>(Assert.Single(RankingFigures.Of(ranking))).Rows[1].Values);
    }

    [Fact]
    public void The_worst_case_can_give_the_place()
    {
        var results = Results("""{ "ranking": { "by": "worst" } }""", ("brittle", [1, 1, 1, 9]), ("steady", [5, 5, 5, 5]));

        Assert.Equal(["steady", "brittle"], Ranking.Of(results)!.Standings.Select(standing => standing.Algorithm));
    }

    [Fact]
    public void One_skipped_point_costs_its_whole_case()
    {
        var ranking = Ranking.Of(Results(OverDopplers, ("shy", [11, 11, 12, 12, 10, Skip]), ("best", Tens)))!;

        Assert.Equal(["2", "shy", "physical", "2.00", "skipped", "no value in 1"], Texts(ranking)[1]);
    }

    [Fact]
    public void No_algorithm_rises_by_skipping() =>
        Gen.Select(Gen.Double[10, 40].Array[6].Array[4], Gen.Bool.Array[6], Gen.Bool)
            .Sample(
                (values, skips, isByWorst) =>
                {
                    var order = isByWorst ? "worst" : "median";
                    int RankOf(double[] own) =>
                        Ranking
                            .Of(
                                Results(
                                    $$"""{ "baseline": "best", "ranking": { "mean-over": ["doppler"], "by": "{{order}}" } }""",
                                    [("own", own), ("best", Tens), .. values.Skip(1).Select((other, i) => ($"other-{i}", other))]
                                )
                            )!
                            .Standings.Single(standing => standing.Algorithm == "own")
                            .Rank;
                    return RankOf([.. values[0].Zip(skips, (value, skip) => skip ? Skip : value)]) >= RankOf(values[0]);
                },
                seed: "0000000000aa",
                iter: 100,
                threads: 1
            );

    [Fact]
    public void A_point_without_the_baseline_is_left_out_for_all()
    {
        var results = Results("""{ "baseline": "best" }""", ("a", [11, 12, 13, 99]), ("best", [10, 10, 10, Skip]));

        Assert.Equal([1, 2, 3], Ranking.Of(results)!.Standings[1].Costs);
    }

    [Theory]
    [InlineData(-0.004, false, "0.00")]
    [InlineData(-0.0, true, "0.00")]
    [InlineData(0.004, true, "0.00")]
    [InlineData(-0.006, true, "-0.01")]
    [InlineData(0.006, true, "+0.01")]
    public void A_number_that_rounds_to_zero_has_no_sign(double value, bool signed, string text) =>
        Assert.Equal(text, ResultText.Number(value, new("Loss", "dB"), signed));

    private static double[] Tens => [10, 10, 10, 10, 10, 10];

    private static List<string[]> Texts(Ranking ranking) =>
        [.. new RankingTable(ranking).Table().Rows.Select(row => row.Select(cell => cell.Text).ToArray())];

    /// <summary>Values at two Dopplers of each scene, with their differences from those of "best".</summary>
    private static ExperimentResults Results(string settings, params (string Label, double[] Values)[] algorithms)
    {
        var best = algorithms.FirstOrDefault(algorithm => algorithm.Label == "best").Values;
        List<ResultRow> Rows(Func<int, double> offset) =>
            [
                .. from algorithm in algorithms
                from point in algorithm.Values.Index()
                let value = point.Item - offset(point.Index)
                select new ResultRow
                {
                    Algorithm = algorithm.Label,
                    Point = Layout.PointOf(
                        ["scene", "doppler"],
                        [$"s{point.Index / 2}", (point.Index % 2).ToString(CultureInfo.InvariantCulture)]
                    ),
                    Metric = "snr",
                    Domain = "physical",
                    Value = value,
                    Status = double.IsNaN(value) ? "skipped: too hard" : "ok",
                },
            ];
        var manifest = Manifest.For("study", (JsonObject)JsonNode.Parse(settings)!, ComponentCatalog.Empty) with
        {
            Metrics = new Dictionary<string, MetricScale> { ["snr"] = new("SNR", "dB") { LowerIsBetter = true } },
        };
        return new(manifest, Rows(_ => 0), best is null ? [] : Rows(point => best[point]), null);
    }
}
