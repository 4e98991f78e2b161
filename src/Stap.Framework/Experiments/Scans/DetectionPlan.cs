using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>A setup and its algorithms, checked for a detection.</summary>
internal sealed class DetectionPlan
{
    public DetectionPlan(SettingsFile file, ComponentCatalog catalog, IEnumerable<string> overrides)
    {
        var (written, binder) = (EveryAlgorithm.In(file, overrides, catalog), new OptionsBinder(catalog));
        Setup = new(written, binder);
        Algorithms = new AlgorithmBinder(catalog, binder, takesScenario: false).Read(Setup.Settings, written.Place);
        var resolved = (JsonObject)ResolvedOptions.ToJson(Setup.Settings)!;
        resolved["algorithms"] = new JsonArray([.. Algorithms.Select(each => each.ToJson())]);
        Array.ForEach(SetupSettings.StudyKeys, key => resolved.Remove(key));
        string[] narrowing = ["sweep", "test-cells"];
        var unused = narrowing.Where(Setup.Has);
        Manifest = Manifest.For(file.Name, resolved, catalog) with
        {
            Kind = RunKind.Detection,
            Warnings = [.. unused.Select(key => $"a detection does not use {key}, which is for `stap run SETUP --data FILE`.")],
        };
    }

    public BoundSetup Setup { get; }

    public IReadOnlyList<Algorithm> Algorithms { get; }

    public Manifest Manifest { get; }
}
