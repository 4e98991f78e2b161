using System.Text.Json.Nodes;
using Stap.Experiments;
using Stap.Runs;

namespace Stap.Tests.Recordings;

public sealed class MountainTopTests : DetectionTest
{
    private static readonly string Setup =
        File.ReadAllText(Path.Combine(SettingsFile.BuiltInSetups, "mountaintop.yaml")) + "maps: false\n";

    private static string TargetFile => Repository.SharedData("mountaintop/t38pre01v1_cpi_6.mat");

    [SkippableTheory]
    [InlineData(0, "scenario.training=6")]
    [InlineData(1)]
    [InlineData(2, "scenario.training=6", "recording.channels=[1,3,4,5,7,10]")]
    [InlineData(3, "recording.channels=[1,3,4,5,7,10]")]
    public void Loaded_smi_matches_the_numpy_reference_and_cfar_reports_the_target(int index, params string[] changes)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Repository.SharedData("../reference/values.json")))!["mountaintop"]![
            index
        ]!;

        var found = Detect(TargetFile, Setup, changes);

        var powers = found.PowersDb;
        Assert.Equal((int)expected["peak_cell"]!, found.Only.Peak!.Cell);
        Assert.Equal((double)expected["peak_db"]!, powers.Max(), 1e-4);
        Assert.Equal((double)expected["margin_db"]!, powers[142..151].Max() - powers[..142].Concat(powers[151..]).Max(), 1e-4);
        Assert.InRange(Assert.Single(found.Only.Targets).Cell, 147, 148);
    }

    // The values are those of detect_reference.py, which injects a target at every cell and look.
    [SkippableTheory]
    [InlineData("[]", 40, -15.37, -7.2, 2.5)]
    [InlineData("[1,3,4,5,7,10]", 40, -12.59, -2.4, 2)]
    [InlineData("[1,3,4,5,7,10]", 6, -7.67, -1.1, 1)]
    public void A_study_matches_the_numpy_reference_and_local_beats_cell_averaging_at_its_rate(
        string channels,
        int training,
        double residualDb,
        double requiredSnrDb,
        double gainDb
    )
    {
        var values = Experiment
            .OfRecording(
                TargetFile,
                "mountaintop-ranking",
                Fixture.Catalog,
                "sweep=null",
                $"recording.channels={channels}",
                $"scenario.training={training}",
                "algorithms=[lsmi, { type: lsmi, label: local, detector: local }]",
                "metrics=[residual, required-snr, false-alarm-rate]",
                "cfar.pfa=1e-3"
            )
            .Run()
            .Rows.ToDictionary(row => $"{row.Algorithm} {row.Metric}", row => row.Value);

        Assert.Equal(residualDb, values["lsmi residual"], 0.02);
        Assert.Equal(requiredSnrDb, values["lsmi required-snr"], 0.5);
        Assert.InRange(values["lsmi required-snr"] - values["local required-snr"], gainDb, 10);
        Assert.InRange(values["local false-alarm-rate"], 1e-3 / 3, 3e-3);
    }

    [SkippableFact]
    public void With_only_the_layout_given_the_noise_the_ridge_and_the_target_are_found()
    {
        var found = Detect(
            TargetFile,
            Setup,
            "recording.noise-power=null",
            "scenario.platform={ speed-mps: [], crab-deg: [] }",
            "recording.channels=[1,3,4,5,7,10]"
        );

        Assert.InRange(found.Summary.Recording.NoisePower, 1.2e5, 1.9e5);
        Assert.Equal(95.5, found.Summary.Recording.Platform.SpeedMps, 5.0);
        Assert.Equal(162.8, found.Summary.Recording.Platform.CrabDeg, 2.0);
        Assert.InRange(Assert.Single(found.Only.Targets).Cell, 147, 148);
    }

    [SkippableFact]
    public void The_spectrum_shows_the_jammer_and_the_pattern_nulls_it()
    {
        var found = Detect(Repository.SharedData("mountaintop/stap3001v1.mat"), Setup, "algorithms=[lsmi, matched]");

        var (spectrum, pattern) = (ByAngle(found.Summary.Spectrum), ByAngle(found.Summary.Algorithms[0].Pattern!.Pattern));
        var jammer = spectrum.Index().MaxBy(angle => angle.Item.Average()).Index;
        var meanOutputsDb = found.PowersDb.Chunk(found.Summary.Recording.Cells).Select(profile => profile.Average()).ToList();
        Assert.Equal(0.32, (jammer / (spectrum.Length - 1.0)) - 0.5, 0.0125);

        // The jammer lies between two angles of the picture.
        Assert.InRange(pattern[(jammer - 1)..(jammer + 2)].Min(dopplers => dopplers.Max()), double.MinValue, -30);
        Assert.InRange(meanOutputsDb[1] - meanOutputsDb[0], 25, double.MaxValue);

        static double[][] ByAngle(PlaneImage image) => [.. image.LevelsDb.Chunk(image.Points)];
    }
}
