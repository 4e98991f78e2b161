using System.Globalization;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Stap.Settings;

namespace Stap.Tests.Experiments;

public class SettingsTests
{
    private const string Clean = """
        # Réglage: 10° of crab
        trials: 2
        scenario:
          pulses: 4
          prf-hz: 1000
          platform: { speed-mps: 31.25, crab-deg: 10 }
        algorithms: [{ type: lsmi, loading: 2.5 }]
        sweep:
          scenario.target.doppler: [0.25, 0.5]
        """;

    public static TheoryData<string> Spellings => [.. Saved.Keys];

    private static Dictionary<string, byte[]> Saved =>
        new()
        {
            ["UTF-8 with a mark"] = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Clean)],
            ["UTF-16 with a mark"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)],
            ["UTF-16 without one"] = Encoding.Unicode.GetBytes(Clean),
            ["big-endian UTF-16"] = Encoding.BigEndianUnicode.GetBytes(Clean),
            ["a code page in a comment"] = Encoding.Latin1.GetBytes(Clean),
            ["no-break spaces"] = Encoding.UTF8.GetBytes(Clean.Replace(' ', '\u00A0')),
            ["CRLF"] = Encoding.UTF8.GetBytes(Clean.ReplaceLineEndings("\r\n")),
            ["capitals and underscores"] = Encoding.UTF8.GetBytes(Clean.ToUpperInvariant().Replace('-', '_')),
            ["other forms of numbers"] = Encoding.UTF8.GetBytes(
                Clean
                    .Replace("1000", "1e3")
                    .Replace("trials: 2", "trials: 2.0")
                    .Replace("0.25,", "1/4,")
                    .Replace("0.5]", "'.50']")
            ),
            ["JSON with tabs"] = Encoding.UTF8.GetBytes(
                "{\n\t\"trials\":2,\n\t\"scenario\":{\"pulses\":4,\"prf-hz\":1000,\"platform\":{\"speed-mps\":31.25,\"crab-deg\":10}},\n"
                    + "\t\"algorithms\":[{\"type\":\"lsmi\",\"loading\":2.5}],\"sweep\":{\"scenario.target.doppler\":[0.25,0.5]}}"
            ),
        };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void A_file_as_people_save_it_gives_the_same_results(string spelling)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["saved.yaml"], Saved[spelling]);
        Assert.Equal(
            Lines(Experiment.Parse(Clean, Fixture.Catalog)),
            Lines(Experiment.Load(folder["saved.yaml"], Fixture.Catalog))
        );
    }

    [Fact]
    public void A_comma_decimal_locale_changes_nothing()
    {
        using var folder = new ScratchFolder();
        var (original, comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator, comma.NumberFormat.NegativeSign) = (
            ",",
            ".",
            "−"
        );
        Experiment.Parse(Clean, Fixture.Catalog).Run(new() { OutputFolder = folder["plain"] });
        try
        {
            CultureInfo.CurrentCulture = comma;
            Experiment.Parse(Clean, Fixture.Catalog).Run(new() { OutputFolder = folder["comma"] });
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }

        Assert.Equal(File.ReadAllText(folder["plain/results.csv"]), File.ReadAllText(folder["comma/results.csv"]));
    }

    [Theory]
    [InlineData("scenario: { pulse: 4 }", "scenario.pulse: unknown key. Did you mean 'pulses'?")]
    [InlineData("scenario: { platform: { speed: 4 } }", "Did you mean 'speed-mps'?")]
    [InlineData("trails: 5", "trails: unknown key. Did you mean 'trials'?")]
    [InlineData("metrics: [sinnr]", "no loaded plugin has the metric 'sinnr'. Did you mean 'sinr'?")]
    [InlineData("scenario: { array: lasso }", "It is a solver.")]
    [InlineData("scenario: { array: { n1: 2, n2: 4 } }", "scenario.array.n2: n1 = 2 and n2 = 4 are not coprime")]
    [InlineData("scenario: { array: { type: custom, positions: [0, 1, 1] } }", "none may repeat")]
    [InlineData("scenario: { array: custom }", "scenario.array.positions: this key is required")]
    [InlineData("scenario: { array: { type: ula, sensors: 200 }, pulses: 100 }", "past the limit of 4096")]
    [InlineData("trials: 0", "trials: 0 is out of range. It must be at least 1")]
    [InlineData("trials: 2.5", "not a whole number")]
    [InlineData("scenario: { prf-hz: -1 }", "scenario.prf-hz: -1 is out of range")]
    [InlineData("scenario: { wavelength-m: .nan }", "not a finite number")]
    [InlineData("scenario: { clutter: { cnr-db: 1e999 } }", "scenario.clutter.cnr-db: '1e999' is not a finite number")]
    [InlineData("scenario: { training: all }", "or 'known'")]
    [InlineData("scenario: { training: [1, 5] }", "use sweep")]
    [InlineData("scenario: { platform: { range-m: 10 } }", "no ground ring")]
    [InlineData("scenario: { jammers: [{ jnr-db: 3 }] }", "scenario.jammers.1.azimuth-deg: this key is required")]
    [InlineData("scenario: { target: { doppler: 0,25 } }", "scenario.target.doppler: '0,25' has a decimal comma")]
    [InlineData("seed: 0,25", "decimal comma")]
    [InlineData("sweep: { scenario.target.doppler: [0,25, 0,5] }", "may be two numbers or a decimal comma")]
    [InlineData("ALGORITHMS: [smi]", "this key is repeated; it first appears at experiment, line 1")]
    [InlineData("sweep: { scenario.training: [5, 0] }", "scenario.training: 0 is out of range")]
    [InlineData("sweep: { scenario.training: [] }", "at least one value")]
    [InlineData("sweep: { algorithms.lsmj.loading: [1] }", "Did you mean 'lsmi'?")]
    [InlineData(
        "sweep: { seed: { from: 1, to: 1000, points: 1000 }, trials: { from: 1, to: 1000, points: 1000 } }",
        "limit of 200000"
    )]
    [InlineData("metrics: [sinr, SINR]", "two entries are labelled")]
    [InlineData("metrics: [{ type: required-snr, pd: 0.01, pfa: 0.1 }]", "pd must be above pfa")]
    [InlineData("baseline: smi", "no algorithm is labelled 'smi'")]
    [InlineData("figures: [{ x: scenario.pulses }]", "the results have no 'scenario.pulses'")]
    [InlineData("claims: [{ claim: c, of: { algorithm: pc }, at-least: 0 }]", "no row has pc")]
    [InlineData("title: \"caf\uFFFD\"", "Save the file as UTF-8")]
    [InlineData("scenario: { pulses: [4 }", "not valid YAML or JSON")]
    [InlineData("seed: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]", "levels of nesting")]
    public void Bad_input_is_refused_with_its_line_and_its_cure(string line, string message)
    {
        var refusal = Assert.Throws<InputException>(() => Experiment.Parse($"algorithms: [lsmi]\n{line}", Fixture.Catalog));
        Assert.StartsWith("experiment, line 2: ", refusal.Message);
        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public void An_option_that_throws_is_reported_as_bad_input()
    {
        var catalog = ComponentCatalog.Load().Add(new Picky());
        var refusal = Assert.Throws<InputException>(() => Experiment.Parse("algorithms: [{ type: picky, size: 3 }]", catalog));
        Assert.Contains(
            "line 1: algorithms.picky: 'picky' of plugin Stap.Tests rejected its options (InvalidOperationException: even only)",
            refusal.Message
        );
    }

    [Fact]
    public void A_tab_is_reported_on_its_own_line() =>
        Assert.StartsWith(
            "experiment, line 3: ",
            Assert.Throws<InputException>(() => Experiment.Parse("trials: 2\nscenario:\n\tpulses: 4\n", Fixture.Catalog)).Message
        );

    [Fact]
    public void Aliases_cannot_multiply_into_a_huge_file()
    {
        var text =
            "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 30).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains("past the limit", Assert.Throws<InputException>(() => Experiment.Parse(text, Fixture.Catalog)).Message);
    }

    [Theory]
    [InlineData(
        "algorithms: [{ type: rtska, solver: { type: sbl, iterations: 3 } }]",
        "algorithms.rtska.solver=sbl",
        "algorithms.rtska.solver.iterations=3"
    )]
    [InlineData("algorithms: [{ type: rtska, domain: { type: reduced-virtual, bins: 1 } }]", "algorithms.RTSKA.domain.bins=1")]
    [InlineData("algorithms: [{ type: lsmi, label: rtska }]", "algorithms.rtska.type=lsmi")]
    [InlineData(
        "{ algorithms: [rtska], scenario: { array: { type: ula, sensors: 3 } } }",
        "scenario.array.n1=1",
        "scenario.array.sensors=3",
        "scenario.array.type=ula"
    )]
    [InlineData("{ algorithms: [rtska], scenario: { training: 9 } }", "sweep.scenario.training=[1, 2]", "scenario.training=9")]
    [InlineData(
        "{ algorithms: [rtska], sweep: { seed: [1, 2, 3] } }",
        "sweep.seed={ from: 1, to: 3, points: 2 }",
        "sweep.seed.points=3"
    )]
    [InlineData(
        "{ algorithms: [rtska], scenario: { jammers: [{ azimuth-deg: 5 }] } }",
        "scenario.jammers=[{ azimuth-deg: 1 }]",
        "scenario.jammers.1.azimuth-deg=5"
    )]
    public void Overrides_mean_what_the_file_would(string file, params string[] overrides)
    {
        string[] quick = ["trials=2", "scenario.pulses=4"];
        var start = "{ algorithms: [rtska], scenario: { array: coprime } }";
        Assert.Equal(
            Lines(Experiment.Parse(file, Fixture.Catalog, quick)),
            Lines(Experiment.Parse(start, Fixture.Catalog, [.. quick, .. overrides]))
        );
    }

    [Fact]
    public void A_range_replaces_a_number()
    {
        var merged = Overlay.Merge(
            SettingsParser.ParseValue("{ a: 0.25 }", "under"),
            SettingsParser.ParseValue("{ a: { from: 1 } }", "over")
        );
        Assert.Equal("{a: {from: 1}}", merged.ToString());
    }

    [Fact]
    public void The_resolved_experiment_runs_again_to_the_same_results()
    {
        var original = Experiment.Parse(
            """
            trials: 2
            scenario: { pulses: 4, training: known }
            algorithms: [rtska, { type: lsmi, label: a.b, scenario: { array: ula } }]
            sweep: { algorithms.a.b.loading: [1, 2], algorithms.rtska.solver.type: [omp, omp-like], scenario.array.n2: { cases: { Small: 3, Large: 5 } } }
            """,
            Fixture.Catalog
        );
        Assert.Equal(Lines(original), Lines(Experiment.Parse(original.Manifest.Experiment.ToJsonString(), Fixture.Catalog)));
    }

    private static string[] Lines(Experiment experiment) =>
        [.. experiment.Run().Rows.Select(row => $"{row.Algorithm} {string.Join(' ', row.Point)} {row.Value} {row.Status}")];

    private sealed class Picky : IStapPlugin, IStapFilter
    {
        public int Size
        {
            get;
            init => field = value % 2 == 0 ? value : throw new InvalidOperationException("even only");
        }

        public void Register(IServiceCollection services) =>
            services.AddComponent<IStapFilter, Picky, Picky>("picky", "Its own options.");

        public TrainedFilter Train(TrainingData training) => throw new NotApplicableException("it is never run");
    }
}
