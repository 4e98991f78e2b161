using System.Xml.Linq;
using Stap.Cli.Tests.Browser;
using Stap.Runs;

namespace Stap.Cli.Tests.Commands;

public sealed class RealReportTests(HeadlessChromium chromium) : IClassFixture<HeadlessChromium>, IDisposable
{
    private static readonly string[] Labels = ["<b>=1+1, \"x\"</b>", "=SUM(A1)", "[red]-1[/]"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Labels_stay_text_in_the_terminal_the_figures_and_a_spreadsheet()
    {
        var outcome = RunWithAwkwardLabels();

        var figure = XDocument.Load(folder["out/sinr.svg"]);
        Assert.DoesNotContain(figure.Descendants(), element => element.Name.LocalName == "b");
        Assert.All(Labels, label => Assert.True(outcome.Output.Contains(label) && figure.Root!.Value.Contains(label), label));
        Assert.Equal(
            [Labels[0], "'=SUM(A1)", Labels[2]],
            Csv.Read(folder["out/results.csv"]).Skip(1).Select(line => line.Cells[0]).Distinct()
        );
        Assert.Equal(Labels, ResultsCsv.Read(folder["out/results.csv"]).Select(row => row.Algorithm).Distinct());
    }

    [SkippableFact]
    public async Task A_run_s_report_opens_offline_and_shows_its_labels_as_text()
    {
        RunWithAwkwardLabels();
        var opened = await chromium.OpenAsync(folder["out/report.html"]);

        Assert.Subset((await opened.TextsAsync("td")).ToHashSet(), Labels.ToHashSet());
        Assert.Equal(0, await opened.CountDisplayedAsync("td b, figure b"));
        Assert.Empty(opened.Problems);
    }

    private Outcome RunWithAwkwardLabels() =>
        Tool.Run(
                "run",
                "--out",
                folder["out"],
                folder.Write(
                    "labels.yaml",
                    $$"""
                    trials: 2
                    scenario: { pulses: 4 }
                    algorithms: [{{string.Join(", ", Labels.Select(label => $"{{ type: lsmi, label: '{label}' }}"))}}]
                    sweep: { scenario.training: [2, 4] }
                    """
                )
            )
            .Succeeded();
}
