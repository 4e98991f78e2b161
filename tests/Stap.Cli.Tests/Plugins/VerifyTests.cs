using System.Text.RegularExpressions;
using Stap.Conformance;

namespace Stap.Cli.Tests.Plugins;

public sealed class VerifyTests
{
    private static readonly ComponentCatalog Bundled = ComponentCatalog.Load();

    private static readonly Lazy<Outcome> Broken = new(() => Tool.Run("verify", Fixture.Output("Broken")));

    private static readonly Lazy<Outcome> BrokenWithHelp = new(() =>
        Tool.Run(
            "verify",
            Fixture.Output("Broken"),
            "--with",
            "{ type: requiring-rank, count: 3 }",
            "--with",
            "{ type: rtska, solver: choosy-solver, dictionary: grid }",
            "--scenario",
            "{ pulses: 7 }"
        )
    );

    public static TheoryData<string, string> Faults { get; } =
        new()
        {
            { "throwing-filter", "runs" },
            { "choosy-filter", "runs" },
            { "choosy-solver", "runs" },
            { "lonely-detector", "runs" },
            { "peeking-filter", "sizes" },
            { "short-filter", "sizes" },
            { "foreign-domain", "sizes" },
            { "physical-only-dictionary", "sizes" },
            { "repeating-array", "sizes" },
            { "repeating-points", "sizes" },
            { "negative-solver", "sizes" },
            { "small-covariance-filter", "sizes" },
            { "negative-neighbours-detector", "sizes" },
            { "greedy-selection", "sizes" },
            { "repeating-selection", "sizes" },
            { "nan-filter", "finite" },
            { "one-sample-filter", "finite" },
            { "nan-solver", "finite" },
            { "nan-points", "finite" },
            { "infinite-metric", "finite" },
            { "nan-detector", "finite" },
            { "divergent-sliding-filter", "consistent" },
            { "upside-down-detector", "consistent" },
            { "scaling-filter", "inputs-unchanged" },
            { "cell-erasing-filter", "inputs-unchanged" },
            { "erasing-solver", "inputs-unchanged" },
            { "in-place-rule", "inputs-unchanged" },
            { "cell-erasing-detector", "inputs-unchanged" },
            { "normalising-selection", "inputs-unchanged" },
            { "random-filter", "deterministic" },
            { "unseeded-clutter", "deterministic" },
            { "counting-metric", "deterministic" },
            { "remembering-detector", "deterministic" },
            { "random-selection", "deterministic" },
            { "racy-filter", "thread-safe" },
            { "racy-detector", "thread-safe" },
            { "unchecked-rank", "options" },
            { "bad-default-rank", "options" },
            { "requiring-rank", "options" },
            { "unchecked-detector", "options" },
        };

    public static TheoryData<string> BundledPlugins { get; } =
    [.. Bundled.Components.Select(info => info.Plugin.Name).Except([ComponentCatalog.Framework.Name])];

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_broken_component_fails_the_check_for_its_fault_and_no_other(string component, string check)
    {
        Assert.Equal(1, Broken.Value.ExitCode);
        Assert.Equal([check], FailedChecks(Broken.Value, component));
    }

    [Fact]
    public void Every_check_has_a_broken_component() =>
        Assert.Equal(Enum.GetValues<Check>().Select(ConformanceReport.NameOf), Faults.Select(row => (string)row[1]).Distinct());

    [Theory]
    [InlineData("choosy-filter")]
    [InlineData("requiring-rank")]
    public void A_component_passes_once_it_has_the_scenario_or_the_options_that_it_needs(string component) =>
        Assert.Matches($@"{component} +\d/\d( +ok){{3}} +-( +ok){{4}}", BrokenWithHelp.Value.Output);

    [Fact]
    public void A_solver_that_needs_its_own_dictionary_is_checked_within_a_whole_algorithm()
    {
        Assert.Empty(FailedChecks(BrokenWithHelp.Value, "choosy-solver"));
        Assert.Matches(@"rtska +\d/9( +ok){3} +-( +ok){4}", BrokenWithHelp.Value.Output);
        Assert.Contains("solver 'choosy-solver' was checked as a part of 'rtska'.", BrokenWithHelp.Value.Output);
    }

    [Fact]
    public void A_filter_that_slides_is_compared_with_its_training() =>
        Assert.True(new Verification.Verifier(Bundled, null).Examine(Subject.Named(Bundled, "lsmi"))[Check.Consistent]);

    [Fact]
    public void A_skip_is_shown_with_its_reason() =>
        Assert.Contains("'choosy-filter' skipped 8 of its cases: it needs seven pulses.", BrokenWithHelp.Value.Output);

    [Theory]
    [MemberData(nameof(BundledPlugins))]
    [Trait("Speed", "Slow")]
    public void Every_bundled_plugin_passes(string plugin)
    {
        var verified = Tool.Run("verify", Path.Combine(Tool.Folder, "plugins", plugin));

        Assert.True(verified.ExitCode == 0, verified.Output + verified.Error);
        Assert.Matches(@"\n[1-9]\d* passed, 0 failed", verified.Output);
    }

    [Theory]
    [InlineData("--with", "{ type: iaa, iterations: 0 }", "out of range")]
    [InlineData("--with", "lsmi", "no component 'lsmi'")]
    [InlineData("--with", "{ type: rtska, solver: { type: iaa, iterations: 0 } }", "out of range")]
    [InlineData("--scenario", "{ pulse: 7 }", "Did you mean 'pulses'")]
    public void A_slip_in_the_command_is_bad_input(string option, string value, string refusal) =>
        Tool.Run("verify", Fixture.Output("Tutorial"), option, value).Refused(refusal);

    private static IEnumerable<string> FailedChecks(Outcome verified, string component) =>
        Regex.Matches(verified.Output, $"'{component}' fails ([a-z-]+):").Select(match => match.Groups[1].Value);
}
