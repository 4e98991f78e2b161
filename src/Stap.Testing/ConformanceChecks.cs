using Stap.Conformance;
using Stap.Verification;

namespace Stap.Testing;

/// <summary>
/// The checks of <c>stap verify</c>, as an assertion for any test framework: <c>catalog.AssertConforms("my-filter")</c>.
/// </summary>
public static class ConformanceChecks
{
    /// <summary>
    /// Checks that a component runs, returns finite and consistent results of the right sizes, leaves its inputs unchanged,
    /// is deterministic and safe on several threads, and works with the values that its options accept.
    /// </summary>
    /// <param name="catalog">The loaded components.</param>
    /// <param name="specification">
    /// The component, as in an experiment file: <c>"lsmi"</c> or <c>"{ type: lsmi, loading: 3 }"</c>.
    /// </param>
    /// <param name="scenario">One more <c>scenario</c> to check on, such as <c>"{ pulses: 32, training: 400 }"</c>.</param>
    /// <exception cref="ConformanceException">A check failed.</exception>
    /// <exception cref="InputException">The name or the scenario is wrong.</exception>
    public static void AssertConforms(this ComponentCatalog catalog, string specification, string? scenario = null) =>
        Assert(Subject.Named(catalog, specification), scenario);

    /// <inheritdoc cref="AssertConforms(ComponentCatalog, string, string?)"/>
    /// <typeparam name="TContract">The contract, for a name that components of several contracts have.</typeparam>
    public static void AssertConformsTo<TContract>(this ComponentCatalog catalog, string specification, string? scenario = null)
        where TContract : class => Assert(Subject.Named(catalog, specification, typeof(TContract)), scenario);

    private static void Assert(Subject subject, string? scenario)
    {
        if (new Verifier(subject.Catalog, scenario).Examine(subject) is { Passed: false } report)
        {
            throw new ConformanceException(string.Join(Environment.NewLine, report.Failures));
        }
    }
}
