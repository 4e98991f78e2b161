using Stap.Reports;

namespace Stap.Cli.Tests.Figures;

public sealed class LibraryReportTests : IDisposable
{
    private const string Study = "{ trials: 2, scenario: { pulses: 4 }, algorithms: [lsmi, optimum] }";

    private static readonly ComponentCatalog Catalog = ComponentCatalog.Load();

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Results_in_memory_give_a_page_with_its_figures()
    {
        var page = Report.Write(Experiment.Parse(Study, Catalog).Run(), folder["new/report"]);

        Assert.Contains("<td>lsmi</td>", File.ReadAllText(page));
        Assert.True(File.Exists(folder["new/report/sinr.svg"]));
    }

    [Fact]
    public void A_finished_folder_gives_the_figures_that_its_results_give()
    {
        var results = Experiment.Parse(Study, Catalog).Run(new() { OutputFolder = folder["run"] });

        Report.Write(results, folder["direct"]);

        Assert.Equal(Path.Combine(folder["run"], "report.html"), Report.Write(folder["run"]));
        Assert.All(["sinr.svg", "pattern-lsmi.svg"], name =>
            Assert.Equal(File.ReadAllText(folder[$"direct/{name}"]), File.ReadAllText(folder[$"run/{name}"]))
        );
    }

    [Fact]
    public void A_report_may_join_its_own_run_s_folder_and_no_other()
    {
        var results = Experiment.Parse(Study, Catalog).Run(new() { OutputFolder = folder.Root });
        var page = File.ReadAllText(Report.Write(results, folder.Root));

        var refusal = Assert.Throws<InputException>(() =>
            Report.Write(Experiment.Parse(Study, Catalog, "seed=2").Run(), folder.Root)
        );

        Assert.Contains("a different run", refusal.Message);
        Assert.Equal(page, File.ReadAllText(folder["report.html"]));
    }
}
