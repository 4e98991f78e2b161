using CsCheck;
using Microsoft.Extensions.DependencyInjection;
using Stap.Hosting;
using Stap.Settings;

namespace Stap.Tests.Experiments;

/// <summary>The habits that people bring from MATLAB and from other YAML files.</summary>
public sealed class NotationTests
{
    [Theory]
    [InlineData("{ a: &base { x: 1, y: 2 }, b: { <<: *base, y: 3 } }", "{x: 1, y: 3}")]
    [InlineData("{ a: &base { x-y: 1 }, b: { X_Y: 3, <<: *base } }", "{x-y: 3}")]
    [InlineData("{ a: &one { x: 1 }, c: &two { x: 2, y: 2 }, b: { z: 0, <<: [*one, *two] } }", "{z: 0, x: 1, y: 2}")]
    [InlineData("{ a: &one { x: 1 }, c: &two { <<: *one, y: 2 }, b: { <<: *two } }", "{x: 1, y: 2}")]
    [InlineData("{ a: &base { x: { p: 1, q: 2 } }, b: { <<: *base, x: { p: 3 } } }", "{x: {p: 3}}")]
    public void A_merge_key_adds_the_keys_that_a_map_lacks(string text, string merged) =>
        Assert.Equal(merged, ((MapSetting)SettingsParser.ParseFile(text, "test"))["b"]!.ToString());

    [Fact]
    public void An_algorithm_can_be_another_with_changes()
    {
        const string Start = "trials: 2\nscenario: { pulses: 3 }\nalgorithms:\n- &base { type: lsmi, loading: 30 }\n";

        Assert.Equal(
            Fixture.Run(Start + "- { type: lsmi, loading: 30, label: again }").Select(row => (row.Algorithm, row.Value)),
            Fixture.Run(Start + "- <<: *base\n  label: again").Select(row => (row.Algorithm, row.Value))
        );
    }

    [Theory]
    [InlineData("-0.5:0.25:0.5", "-0.5 -0.25 0 0.25 0.5")]
    [InlineData("-0.3:0.1:0.3", "-0.3 -0.2 -0.1 0 0.1 0.2 0.3")]
    [InlineData("2:5", "2 3 4 5")]
    [InlineData("10:-4:0", "10 6 2")]
    [InlineData("0:1/4:1/2", "0 0.25 0.5")]
    [InlineData("3:3", "3")]
    [InlineData("[1:3, 10:10:30, 100]", "1 2 3 10 20 30 100")]
    [InlineData("1e-6:1e-6:3e-6", "1E-06 2E-06 3E-06")]
    public void A_range_has_the_values_that_MATLAB_gives(string range, string values) =>
        Assert.Equal(values, string.Join(' ', Items(range)));

    [Fact]
    public void A_range_of_decimals_ends_on_its_end_and_has_no_rounding_error() =>
        Gen.Select(Gen.Int[-9999, 9999], Gen.Int[1, 999], Gen.Int[0, 40])
            .ForAll(200, range =>
            {
                var (first, step, steps) = range;
                Assert.Equal(
                    Enumerable.Range(0, steps + 1).Select(index => ScalarSetting.Spell((first + (index * step)) / 1000.0)),
                    Items($"{first}e-3:{step}e-3:{first + (steps * step)}e-3")
                );
            });

    [Fact]
    public void A_sweep_over_a_range_is_the_sweep_over_its_values()
    {
        const string Start = "trials: 1\nscenario: { pulses: 3 }\nalgorithms: [lsmi]\nsweep:\n  scenario.target.doppler: ";

        Assert.Equal(
            Fixture.Run(Start + "[-0.5, -0.25, 0, 0.25, 0.5]").Select(row => row.Value),
            Fixture.Run(Start + "-0.5:0.25:0.5").Select(row => row.Value)
        );
    }

    [Fact]
    public void Text_with_a_colon_stays_text_for_an_option_that_takes_text()
    {
        var catalog = ComponentCatalog.Load().Add(new Plugin());
        const string Text = "{ trials: 1, algorithms: [gated], sweep: { algorithms.gated.gate: [3:5, 5:7] } }";

        Assert.Equal(["skipped: 3:5", "skipped: 5:7"], Experiment.Parse(Text, catalog).Run().Rows.Select(row => row.Status));
    }

    [Theory]
    [InlineData("sweep:\n  scenario.training: 10,20,30", "write [10, 20, 30]")]
    [InlineData("sweep:\n  scenario.training: 10, 20", "write [10, 20]")]
    [InlineData("sweep:\n  scenario.training: 10,20", "a list as [10, 20]")]
    [InlineData("sweep: { scenario.training: 10,20,30 }", "write [10, 20, 30]")]
    [InlineData("sweep: { scenario.target.doppler: -0.1, 0.2, seed: [1] }", "write [-0.1, 0.2]")]
    [InlineData("sweep: { scenario.training: [10 20 30] }", "write [10, 20, 30]")]
    [InlineData("trials: 1,000,000", "thousands separator")]
    [InlineData("sweep: { scenario.training: 5:1 }", "the range 5:1:1 is empty")]
    [InlineData("sweep: { scenario.training: 1:0:5 }", "is empty")]
    [InlineData("sweep: { seed: 1:1e-300:1e300 }", "limit of 100000 values")]
    [InlineData("scenario: { training: 1:5 }", "use sweep")]
    [InlineData("scenario: { <<: 5 }", "scenario.<<: only keys and values can be merged")]
    public void A_slip_is_refused_with_what_to_write(string text, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Fixture.Run($"algorithms: [lsmi]\n{text}")).Message);

    private static IEnumerable<string> Items(string text) =>
        NumberRange
            .Items(SettingsParser.ParseValue(text, "test"), "values", new OptionsBinder(Fixture.Catalog))
            .Select(item => $"{item}");

    private sealed class Plugin : IStapPlugin
    {
        public void Register(IServiceCollection services) =>
            services.AddComponent<IStapFilter, Gated, Gated.Options>("gated", "");
    }

    private sealed class Gated(Gated.Options options) : IStapFilter
    {
        public TrainedFilter Train(TrainingData training) => throw new NotApplicableException(options.Gate);

        public sealed record Options(string Gate = "");
    }
}
