using System.Text.Json;
using System.Xml.Linq;

namespace Stap.Cli.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private const string Study = """
        trials: 6
        scenario: { pulses: 6, channel-errors: { gain: 0.02 }, heterogeneity: { power-spread-db: 3 } }
        algorithms: [rtska, lsmi, smi, ridge-sbl]
        sweep: { scenario.target.doppler: [-0.25, 0.25], scenario.training: [3, 9] }
        metrics: [sinr, required-snr]
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_run_prints_a_table_and_writes_results_settings_and_figures()
    {
        var outcome = Tool.Run("run", folder.Write("study.yaml", Study), "--out", folder["out"]).Succeeded();

        var lines = File.ReadAllLines(folder["out/results.csv"]);
        Assert.Equal(
            "algorithm,scenario.target.doppler,scenario.training,metric,domain,value,ci_low,ci_high,trials,status",
            lines[0]
        );
        Assert.Equal(1 + (4 * 4 * 2), lines.Length);
        Assert.Matches(@"^rtska,-0\.25,3,sinr,reduced-virtual(,-?[\d.]+){3},6,ok$", lines[1]);
        Assert.Contains("smi,0.25,9,sinr,,,,,0,skipped: it needs at least 36 training samples", lines);
        Assert.Matches(@"rtska +-0\.25 +3 +reduced-virtual +-?\d+\.\d\d ± ", outcome.Output);
        Assert.Contains("not comparable across domains", outcome.Output);

        var run = JsonDocument.Parse(File.ReadAllText(folder["out/run.json"])).RootElement;
        Assert.Equal(2, run.GetProperty("format-version").GetInt32());
        Assert.Equal(4000, run.GetProperty("experiment").GetProperty("scenario").GetProperty("prf-hz").GetDouble());
        Assert.Contains(run.GetProperty("plugins").EnumerateArray(), plugin =>
            plugin.GetProperty("name").GetString() == "RtskaRdSaStap"
        );

        var figure = XDocument.Load(Directory.GetFiles(folder["out"], "sinr*.svg")[0]).Root!.Value;
        Assert.All(["SINR (dB)", "rtska (reduced-virtual)", "lsmi (physical)"], text => Assert.Contains(text, figure));
        Assert.All(["array.svg", "spectrum.svg", "atoms-rtska.svg", "pattern-lsmi.svg"], name =>
            Assert.True(File.Exists(folder[$"out/{name}"]), name)
        );
    }

    [Fact]
    public void Results_do_not_depend_on_threads_or_on_the_other_algorithms()
    {
        string[] Results(string name, params string[] options)
        {
            Tool.Run(["run", folder.Write("study.yaml", Study), "--out", folder[name], .. options]).Succeeded();
            return File.ReadAllLines(folder[$"{name}/results.csv"]);
        }

        var plain = Results("one", "--threads", "1");
        Assert.Equal(plain, Results("two", "--threads", "2"));
        Assert.Subset(
            Results("more", "--set", "algorithms=[ridge-sbl, vs-pc, smi, lsmi, optimum, rtska]").ToHashSet(),
            plain.ToHashSet()
        );
        Assert.NotEqual(plain, Results("reseeded", "--set", "seed=2"));
    }

    [Fact]
    public void The_report_is_drawn_again_from_the_stored_files()
    {
        Tool.Run("ablate", "pc", "--set", "trials=3", "--set", "scenario.pulses=4", "--out", folder.Root).Succeeded();
        var drawn = Directory.GetFiles(folder.Root, "*.svg").Append(folder["report.html"]).ToList();
        var text = XDocument.Load(folder["difference-required-snr.svg"]).Root!.Value;
        drawn.ForEach(File.Delete);

        Tool.Run("report", folder.Root).Succeeded();

        Assert.All(drawn, path => Assert.True(File.Exists(path), path));
        Assert.Equal(text, XDocument.Load(folder["difference-required-snr.svg"]).Root!.Value);
    }

    [Fact]
    public void An_ablation_ranks_every_alternative_of_every_part()
    {
        var outcome = Tool.Run("ablate", "rtska", "--set", "trials=3", "--set", "scenario.pulses=6", "--out", folder.Root)
            .Succeeded();

        var differences = File.ReadLines(folder["differences.csv"])
            .Select(line => line.Split(','))
            .Where(cells => cells[1] == "required-snr")
            .ToList();
        Assert.Equal(1 + 3 + 1 + 6 + 4 + 1 + 2, differences.Count);
        var places = differences
            .OrderBy(cells => double.Parse(cells[3], System.Globalization.CultureInfo.InvariantCulture))
            .Select(cells => outcome.Output.IndexOf($"  {cells[0]}  ", StringComparison.Ordinal))
            .ToList();
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.Contains("time (ms)", outcome.Output);
    }

    [Theory]
    [InlineData("there is no such file", "run", "absent.yaml")]
    [InlineData("Did you mean 'quickstart'?", "run", "quickstrat")]
    [InlineData("--set scenario.pulses=0: scenario.pulses: 0 is out of range", "run", "quickstart", "--set", "scenario.pulses=0")]
    [InlineData("KEY=VALUE", "run", "quickstart", "--set", "trials")]
    [InlineData("--threads 0", "run", "quickstart", "--threads", "0")]
    [InlineData("Did you mean '--threads'?", "run", "quickstart", "--thread")]
    [InlineData("Did you mean 'rtska'?", "ablate", "rstka")]
    public void Bad_input_is_refused_before_anything_is_written(string message, params string[] args)
    {
        Tool.Run([.. args, "--out", folder["out"]]).Refused(message);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public void A_key_that_splits_a_figure_into_panels_is_not_its_axis()
    {
        var study =
            "{ trials: 2, algorithms: [lsmi, mdt], sweep: { scenario.training: [5, 9] }, figures: [{ panels: [scenario.training] }] }";
        Tool.Run("run", folder.Write("study.yaml", study), "--out", folder["out"]).Succeeded();
        Assert.DoesNotContain("Training samples", XDocument.Load(folder["out/sinr-l-9.svg"]).Root!.Value);
    }

    [Theory]
    [InlineData("results.csv", "results.csv, line 2")]
    [InlineData("run.json", "run.json")]
    [InlineData("pictures.json", "pictures.json")]
    public void A_file_that_was_saved_again_in_a_code_page_is_refused_and_restored_by_a_run(string name, string place)
    {
        var study = folder.Write("study.yaml", "{ trials: 2, algorithms: [{ type: lsmi, label: café }] }");
        Tool.Run("run", study, "--out", folder["out"]).Succeeded();
        File.WriteAllText(folder[$"out/{name}"], File.ReadAllText(folder[$"out/{name}"]), System.Text.Encoding.Latin1);
        Tool.Run("report", folder["out"]).Refused(place, "legacy code page");
        Tool.Run("run", study, "--out", folder["out"]).Succeeded();
        Tool.Run("report", folder["out"]).Succeeded();
    }

    [Fact]
    public void A_study_whose_file_name_has_a_replacement_character_can_be_reported()
    {
        Tool.Run("run", folder.Write("caf\uFFFD.yaml", "{ trials: 2, algorithms: [lsmi] }"), "--out", folder["out"]).Succeeded();

        Tool.Run("report", folder["out"]).Succeeded();
    }

    [Fact]
    public void A_suite_ends_with_its_claims()
    {
        folder.Write("first.yaml", "{ algorithms: [optimum], claims: [{ claim: Above 25 dB, of: {}, at-least: 25 }] }");
        var outcome = Tool.Run(
                "run",
                folder.Write("suite.yaml", "studies: [first.yaml, paper/atoms]"),
                "--set",
                "trials=2",
                "--out",
                folder["out"]
            )
            .Succeeded();

        Assert.Matches("Above 25 dB +19.89 +at least 25 +does not hold", outcome.Output);
        Assert.Matches("Fails with 2 N_v azimuths.* holds", outcome.Output);
        Assert.Contains("href=\"atoms/report.html\"", File.ReadAllText(folder["out/report.html"]));
        Assert.Equal(4, File.ReadAllLines(folder["out/claims.csv"]).Length);
    }

    [Fact]
    public void Every_built_in_experiment_is_valid()
    {
        var catalog = ComponentCatalog.Load();
        var files = Experiments
            .SettingsFile.NamesIn(Experiments.SettingsFile.BuiltInExperiments)
            .Select(name => Experiments.SettingsFile.Open(name, Experiments.SettingsFile.BuiltInExperiments))
            .ToList();
        var paper = Experiments.StudySet.Of(files.Single(file => file.Name == "paper"), catalog, []);

        // Loading checks every figure and claim against the rows, and the suite leaves out none of its folders' studies.
        var inSuite = files.Where(file => Path.GetFileName(Path.GetDirectoryName(file.Path)) is "paper" or "extra").ToList();
        Assert.Equal(inSuite.Count, paper.Experiments.Count);
        Assert.All(
            files.Except(inSuite).Where(file => file.Name != "paper"),
            file => Assert.NotEmpty(Experiments.StudySet.Of(file, catalog, []).Experiments)
        );
    }
}
