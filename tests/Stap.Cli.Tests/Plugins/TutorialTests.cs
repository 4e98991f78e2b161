namespace Stap.Cli.Tests.Plugins;

public sealed class TutorialTests
{
    private static readonly string[] Page = File.ReadAllText(Repository.File("docs/tutorial.md")).Split("```");

    [Theory]
    [InlineData(0, "TaperedSmi.cs", 25)]
    [InlineData(1, "Iaa.cs", 40)]
    public void The_tutorial_shows_the_whole_of_a_short_file_that_is_compiled(int block, string file, int mostLines)
    {
        var path = Repository.File($"tests/Fixtures/Tutorial/{file}");

        Assert.Equal(File.ReadAllText(path), Blocks("csharp")[block]);
        Assert.InRange(File.ReadAllLines(path).Length, 1, mostLines);
    }

    [Fact]
    public void The_tutorials_components_pass_verify() =>
        Assert.Contains("2 passed", Tool.Run("verify", Fixture.Output("Tutorial")).Succeeded().Output);

    [Fact]
    public void The_tutorials_filter_and_solver_suppress_clutter_in_its_experiment()
    {
        var experiment = Experiment.Parse(
            Assert.Single(Blocks("yaml")),
            ComponentCatalog.Load(Fixture.Output("Tutorial")),
            "trials=2",
            "scenario.pulses=8"
        );

        var needed = experiment.Run().Rows.ToDictionary(row => row.Algorithm, row => row.Value);

        Assert.True(needed["tapered-smi"] < needed["matched"] - 10, $"{needed["tapered-smi"]} against {needed["matched"]} dB");
        Assert.True(needed["iaa"] < needed["matched"] - 10, $"{needed["iaa"]} against {needed["matched"]} dB");
    }

    internal static string[] Blocks(string language) =>
        [
            .. Page.Where(part => part.StartsWith($"{language}\n", StringComparison.Ordinal))
                .Select(part => part[(language.Length + 1)..]),
        ];
}
