using Stap.Reports.Figures;
using Stap.Reports.Pages;
using static Stap.Cli.Tests.Figures.Samples;

namespace Stap.Cli.Tests.Browser;

public sealed class ReportPageTests(HeadlessChromium chromium) : IClassFixture<HeadlessChromium>, IDisposable
{
    private const string TextsThatOverlapOrAreClipped = """
        [...document.querySelectorAll("figure > svg")].flatMap(svg => {
          const sheet = svg.getBoundingClientRect();
          const texts = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
          const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
          const clipped = a => a.left < sheet.left || a.right > sheet.right || a.top < sheet.top || a.bottom > sheet.bottom;
          return texts.filter(([, a]) => clipped(a) || texts.some(([, b]) => a !== b && overlap(a, b))).map(([text]) => text);
        })
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task Labels_stay_text_on_a_page_that_logs_and_fetches_nothing()
    {
        var label = MarkupLikeLabels[0];
        await using var report = await OpenAsync(new ReportPage(label, label, [.. MarkupLikeLabels.Select(SectionLabelled)]));
        await report.Page.HoverAsync(".row .markers");

        foreach (var selector in new[] { "h2", "nav a", ".note", "summary", ".links a", "th", "td" })
        {
            Assert.Equal(MarkupLikeLabels, await report.TextsAsync(selector));
        }

        Assert.Equal(MarkupLikeLabels, (await report.TextsAsync("figure:first-child .legend-entry")).Distinct());
        Assert.Equal([label], await report.TextsAsync(".tooltip strong"));
        Assert.Equal(label, await report.Page.GetTitleAsync());
        Assert.Empty(await report.TextsAsync("b"));
        Assert.Empty(report.Problems);
    }

    [SkippableFact]
    public async Task The_legend_hides_a_curve_with_its_band_by_mouse_and_shows_it_by_keyboard()
    {
        var chart = Chart(Curve("a", new double[30]), Curve("b", new double[30]));
        await using var report = await OpenAsync(Page(new FigureBlock(chart, chart)));

        await report.Page.ClickAsync(".legend-entry");
        Assert.Equal(3 + 3, await report.CountDisplayedAsync(".line, .band"));

        await report.Page.Keyboard.PressAsync("Enter");
        Assert.Equal(4 + 4, await report.CountDisplayedAsync(".line, .band"));
    }

    [SkippableFact]
    public async Task Hovering_shows_a_point_with_its_interval_and_the_cell_of_a_heat_map()
    {
        var map = Map(
            new[,]
            {
                { 1, 2 },
                { 3, 4.5 },
            }
        );
        await using var report = await OpenAsync(Page(new FigureBlock(Chart(Curve("lsmi", 12.25)), map)));

        await report.Page.HoverAsync(".series .markers");
        Assert.Equal(
            ["lsmiTraining samples: 0\nSINR (dB): 12.25\n95% interval: 11.75 to 12.75"],
            await report.TextsAsync(".tooltip")
        );

        var image = await (await report.Page.QuerySelectorAsync("[data-cells]")).BoundingBoxAsync();
        await report.Page.Mouse.MoveAsync(image.X + image.Width - 20, image.Y + 20);
        Assert.Equal(["Spatial: 0.5\nDoppler: 0.25\nPower (dB): 4.5"], await report.TextsAsync(".tooltip"));
    }

    [SkippableFact]
    public async Task A_column_sorts_by_number_with_empty_cells_last_in_both_directions()
    {
        Cell[] cells = ["10", Cell.Number(double.NaN), "-2", new("9 s", 9), "1e-3", Cell.Number(double.NegativeInfinity)];
        await using var report = await OpenAsync(Page(new TableBlock(["value"], [.. cells.Select(cell => new[] { cell })])));

        await report.Page.ClickAsync("th");
        Assert.Equal(["-Infinity", "-2", "1e-3", "9 s", "10", ""], await report.TextsAsync("td"));

        await report.Page.ClickAsync("th");
        Assert.Equal(["10", "9 s", "1e-3", "-2", "-Infinity", ""], await report.TextsAsync("td"));
    }

    [SkippableFact]
    public async Task A_long_table_sorts_and_filters_all_its_rows_but_lays_out_only_those_scrolled_to()
    {
        var rows = Enumerable.Range(0, 20_000).Select(i => new Cell[] { Cell.Number(20_000 - i), $"row-{i}" });
        await using var report = await OpenAsync(Page(new TableBlock(["value", "name"], [.. rows])));

        await report.Page.ClickAsync("th");
        Assert.Equal(["1", "row-19999"], await report.TextsAsync("tr:first-child td"));
        Assert.Equal(200, await report.CountDisplayedAsync("tbody tr"));

        await report.Page.EvaluateExpressionAsync("document.querySelector('tbody tr:last-child').scrollIntoView()");
        await report.Page.WaitForSelectorAsync("tbody tr:nth-child(400)");

        await report.Page.TypeAsync("input", "W-12345");
        Assert.Equal(["7655", "row-12345"], await report.TextsAsync("td"));
        Assert.Equal(["1 of 20000 rows"], await report.TextsAsync("output"));
    }

    [SkippableFact]
    public async Task Crowded_figures_fit_a_phone_with_no_text_clipped_or_overlapping()
    {
        var names = Enumerable.Range(10, 30).Select(i => $"rtska, solver = lasso, rank = fixed, value {i}").ToList();
        Figure[] figures =
        [
            Chart([.. names.Take(16).Select(name => Curve(name, -123456, 654321))]),
            Chart(new Curve("a", [new(-123456, 1e-9), new(654321, 2e-9)])),
            Ranking([.. names.Select(name => new IntervalRow(name, 1, 0, 2) { Note = "123 ms" })]),
            new ArrayPicture("array", "Nested", [0, 1, 2, 3, 4, 9, 14, 19, 24, 99]),
            .. FiguresLabelled(new string('W', 70)),
        ];
        await using var report = await OpenAsync(Page(new FigureBlock(figures), new TableBlock(names, [])), width: 360);

        Assert.Empty(await report.Page.EvaluateExpressionAsync<string[]>(TextsThatOverlapOrAreClipped));
        Assert.InRange(await report.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 360);
    }

    private Task<OpenedPage> OpenAsync(ReportPage page, int width = 1200) =>
        chromium.OpenAsync(folder.Write("report.html", PageWriter.Render(page).Html), width);
}
