using Stap.Conformance;
using Stap.Hosting;

namespace Stap.Verification;

/// <summary>Examines components on simulated scenarios, and on one of the user's if it is given.</summary>
internal sealed class Verifier(ComponentCatalog catalog, string? scenario, CancellationToken cancellation = default)
{
    /// <exception cref="InputException">The scenario is wrong.</exception>
    public ConformanceReport Examine(Subject subject)
    {
        return new Examination(subject, NewProbes, cancellation).Run();

        IReadOnlyList<Probe> NewProbes() =>
            Probes.For(subject.Info, Specimen.ForChecks(subject.Info.Contract, catalog, scenario));
    }

    /// <summary>
    /// Examines all components of a plugin. Each specification gives the options of one of them, or is a whole algorithm
    /// with some of them among its parts.
    /// </summary>
    /// <exception cref="InputException">A specification or the scenario is wrong.</exception>
    public List<ConformanceReport> ExamineAll(IReadOnlyList<ComponentInfo> components, IEnumerable<string> specifications)
    {
        // Creating them here makes a slip in the user's options bad input, and not the plugin's failure.
        var given = specifications.SelectMany(specification => Named(components, specification)).ToList();
        var parts = given.SelectMany(subject => subject.Parts()).DistinctBy(part => $"{part.Settings}").ToList();
        var reports = components
            .SelectMany(info =>
                given.FindAll(subject => subject.Info == info) is [_, ..] named
                    ? named
                    : parts.Where(part => part.Info == info).DefaultIfEmpty(Subject.WithDefaults(catalog, info))
            )
            .Concat(given.Where(subject => !components.Contains(subject.Info)))
            .Select(Examine)
            .ToList();
        foreach (var whole in reports.Where(report => report.Served > 0))
        {
            var used = whole.Subject.Parts().Select(part => part.Info).ToHashSet();
            reports.FindAll(report => used.Contains(report.Component)).ForEach(report => report.NoteUseIn(whole.Component));
        }

        return reports;
    }

    private List<Subject> Named(IReadOnlyList<ComponentInfo> components, string specification)
    {
        var settings = Subject.SettingsOf(specification);
        if (
            components.Any(info => info.Name == settings.Type)
            || catalog.Find(typeof(IStapFilter), settings.Type!) is not { } info
        )
        {
            return Subject.Among(components, catalog, specification);
        }

        var algorithm = new Subject(catalog, info, settings);
        return algorithm.Parts().Exists(part => components.Contains(part.Info))
            ? [algorithm]
            : throw settings.Place.Error(
                "",
                $"this plugin has no component '{info.Name}', and none of its components is a part of that algorithm. "
                    + "Name one as a part, as in { type: ALGORITHM, solver: NAME }."
            );
    }
}
