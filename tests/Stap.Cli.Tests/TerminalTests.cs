using CsCheck;
using Stap.Cli.Output;
using Stap.Tests;

namespace Stap.Cli.Tests;

public sealed class TerminalTests
{
    private static readonly Gen<string> Cell = Gen.String[Gen.Char["abc-.019"], 1, 18]
        .Array[0, 5]
        .Select(words => string.Join(' ', words));

    [Fact]
    public void Any_table_fits_the_screen_with_every_word_whole() =>
        Gen.Select(Gen.Int[1, 12].SelectMany(columns => Cell.Array[columns].Array[1, 4]), Gen.Int[45, 130])
            .ForAll(60, sample =>
            {
                var (rows, width) = sample;

                var text = Shown(width, terminal => terminal.Table(rows[0], rows[1..], firstNumberColumn: 1));

                Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, width));
                Assert.Equal(Words(string.Join(' ', rows.SelectMany(row => row))), Words(text));
            });

    [Fact]
    public void A_table_that_is_too_wide_goes_on_below_with_the_names_of_its_rows()
    {
        var text = Shown(
            40,
            terminal => terminal.Table(["algorithm", "domain", "sinr"], [["rtska", "reduced-virtual", "-10.43 ± 0.12"]], 1)
        );

        Assert.Matches(@"rtska +reduced-virtual\n(?s:.*)rtska +-10.43 ± 0.12\n", text);
    }

    [Fact]
    public void Prose_is_wrapped_at_spaces_but_a_path_and_a_line_to_copy_stay_whole()
    {
        var text = Shown(12, terminal =>
        {
            terminal.Line("Wrote results/quickstart/report.html and its data.");
            terminal.Verbatim("axes: [range, channel, pulse]");
        });

        Assert.Equal("Wrote\nresults/quickstart/report.html\nand its\ndata.\naxes: [range, channel, pulse]\n", text);
    }

    [Theory]
    [InlineData("list")]
    [InlineData("describe rtska")]
    [InlineData("describe scenario")]
    [InlineData("ablate vs-pc --set trials=2 --set scenario.pulses=3 --set metrics=[sinr,sinr-loss,rank] --out OUT")]
    public void A_command_at_80_columns_shows_the_words_of_its_unwrapped_output(string command)
    {
        using var scratch = new ScratchFolder();
        string[] args = [.. command.Split(' ').Select(word => word == "OUT" ? scratch.Root : word)];

        var (narrow, wide) = (Tool.RunOnScreen(80, args).Succeeded().Output, Tool.Run(args).Output);

        Assert.All(narrow.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(Words(wide), Words(narrow));
    }

    private static HashSet<string> Words(string text) => [.. text.Split([' ', '\n', '─'], StringSplitOptions.RemoveEmptyEntries)];

    private static string Shown(int width, Action<Terminal> write)
    {
        using var text = new StringWriter { NewLine = "\n" };
        write(new(text, text) { OutputWidth = width });
        return text.ToString();
    }
}
