using Stap.Conformance;
using Stap.Hosting;
using Stap.Verification;

namespace Stap.Testing;

/// <summary>A component's results on fixed data, as text for a snapshot test: <c>Verify(catalog.Snapshot("lsmi"))</c>.</summary>
public static class Snapshots
{
    /// <summary>
    /// The component's weights, atoms, rank, cells, thresholds or score, rounded so that every processor gives the same text.
    /// </summary>
    /// <param name="catalog">The loaded components.</param>
    /// <param name="specification">
    /// The component, as in an experiment file: <c>"lsmi"</c> or <c>"{ type: lsmi, loading: 3 }"</c>.
    /// </param>
    /// <param name="scenario">
    /// The <c>scenario</c> of an experiment file, such as <c>"{ pulses: 8 }"</c>, in place of two small ones.
    /// </param>
    /// <exception cref="InputException">The name, an option or the scenario is wrong.</exception>
    public static string Snapshot(this ComponentCatalog catalog, string specification, string? scenario = null) =>
        Take(Subject.Named(catalog, specification), scenario);

    /// <inheritdoc cref="Snapshot(ComponentCatalog, string, string?)"/>
    /// <typeparam name="TContract">The contract, for a name that components of several contracts have.</typeparam>
    public static string SnapshotOf<TContract>(this ComponentCatalog catalog, string specification, string? scenario = null)
        where TContract : class => Take(Subject.Named(catalog, specification, typeof(TContract)), scenario);

    private static string Take(Subject subject, string? scenario)
    {
        var part = subject.Create();
        var sections = Probes
            .For(subject.Info, Specimen.ForSnapshots(subject.Catalog, scenario))
            .Select(probe => string.Join("\n  ", [probe.Name, .. Lines(probe, part.Instance)]));
        return string.Join("\n\n", [$"{subject.Info.Kind} {Setting.FromJson(part.Json, default)}", .. sections]);
    }

    private static string[] Lines(Probe probe, object component)
    {
        try
        {
            return [.. AnswerText.Lines(probe.Prepare(0).Invoke(component))];
        }
        catch (NotApplicableException skip)
        {
            return [Faults.Status(skip)];
        }
    }
}
