using System.Text.Json.Nodes;
using Stap.Experiments;
using Stap.Runs;
using Stap.Settings;

namespace Stap.Recordings;

internal sealed record LabelledFilter(string Label, Part<IStapFilter> Filter);

/// <summary>A setup file, checked as far as it can be without the recording.</summary>
internal sealed class Setup
{
    private readonly MapSetting root;

    public Setup(SettingsFile file, ComponentCatalog catalog)
    {
        root = file.Root;
        var binder = new OptionsBinder(catalog);
        Settings = binder.Bind<SetupSettings>(root, "");
        Algorithms =
        [
            .. NamedList
                .Read(Settings.Algorithms, "algorithms")
                .Select(item => new LabelledFilter(
                    item.Label,
                    binder.Component<IStapFilter>(item.Settings, $"algorithms.{item.Label}", "label")
                )),
        ];
        Positions = ReadPositions();
        if (Recording.Channels.Any(channel => channel > Positions.Count))
        {
            throw Error(
                "recording.channels",
                $"scenario.array has only {Positions.Count} elements. "
                    + "It must describe all channels in the file, and they count from 1."
            );
        }

        Search = new(
            Scenario.Target.Doppler is [] ? LookGrid.DopplerBins(Scenario.Pulses) : Scenario.Target.Doppler,
            Scenario.Target.Spatial
        );
        if ((long)Search.Dopplers.Count * Search.Spatials.Count > RecordingLimits.Looks)
        {
            throw Error("scenario.target", $"Dopplers times angles is past the limit of {RecordingLimits.Looks}. Search fewer.");
        }

        Manifest = Manifest.For(file.Name, Resolved(), catalog) with { Kind = RunKind.Detection };
    }

    public SetupSettings Settings { get; }

    public RecordingSettings Recording => Settings.Recording;

    public RecordedScenario Scenario => Settings.Scenario;

    public IReadOnlyList<LabelledFilter> Algorithms { get; }

    /// <summary>The position of every channel in the file.</summary>
    public IReadOnlyList<int> Positions { get; }

    public LookGrid Search { get; }

    public Manifest Manifest { get; }

    /// <summary>Whether the user wrote a dotted key.</summary>
    public bool Has(string key) =>
        key.Split('.').Aggregate((Setting?)root, (setting, name) => (setting as MapSetting)?[name]) is { IsEmpty: false };

    /// <summary>An error at the line of a dotted key, or of as much of the key as was written.</summary>
    public InputException Error(string key, string problem) =>
        key.Split('.')
            .Aggregate((Setting)root, (setting, name) => (setting as MapSetting)?[name] ?? setting)
            .Place.Error(key, problem);

    private IReadOnlyList<int> ReadPositions()
    {
        try
        {
            return new SensorArray(Scenario.Array.Component.Positions).Positions;
        }
        catch (Exception fault)
        {
            throw Error("scenario.array", $"the array gives no positions ({Hosting.Faults.Describe(fault)}). Choose another.");
        }
    }

    private JsonObject Resolved()
    {
        var resolved = (JsonObject)ResolvedOptions.ToJson(Settings)!;
        resolved["algorithms"] = new JsonArray([.. Algorithms.Select(each => each.Filter.JsonLabelled(each.Label))]);
        return resolved;
    }
}
