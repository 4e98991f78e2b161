using System.Text.Json.Nodes;
using Stap.Experiments;
using Stap.Hosting;
using Stap.Settings;

namespace Stap.Recordings;

/// <summary>A setup file's radar and recording, checked as far as they can be without the samples.</summary>
internal sealed class Setup
{
    private readonly MapSetting root;

    public Setup(SettingsFile file, ComponentCatalog catalog)
        : this(file.Root, new OptionsBinder(catalog)) { }

    public Setup(MapSetting root, OptionsBinder binder)
    {
        this.root = root;
        Settings = binder.Bind<SetupSettings>(root, "");
        var radar = ReadRadar();
        Positions = radar.Array.Points;
        if (Recording.Channels.Any(channel => channel > Positions.Count))
        {
            throw Error(
                "recording.channels",
                $"scenario.array has only {Positions.Count} elements. "
                    + "It must describe all channels in the file, and they count from 1."
            );
        }

        Search = new(
            Scenario.Target.Doppler is [] ? LookGrid.DopplerBins((int)Math.Ceiling(radar.Dwell)) : Scenario.Target.Doppler,
            Scenario.Target.Spatial
        );
        if ((long)Search.Dopplers.Count * Search.Spatials.Count > RecordingLimits.Looks)
        {
            throw Error("scenario.target", $"Dopplers times angles is past the limit of {RecordingLimits.Looks}. Search fewer.");
        }
    }

    public SetupSettings Settings { get; }

    public RecordingSettings Recording => Settings.Recording;

    public RecordedScenario Scenario => Settings.Scenario;

    /// <summary>The position of every channel in the file.</summary>
    public IReadOnlyList<SensorPoint> Positions { get; }

    public LookGrid Search { get; }

    /// <summary>Text that is equal for setups that make the same cells of a file, with the same windows and looks.</summary>
    public string Preparation =>
        new JsonArray(
            [
                .. new object?[] { Recording, Settings.Add, Scenario, Settings.TrainingBlock ?? 1, Settings.Cfar.Cells, Settings.Cfar.Stride }
                    .Select(ResolvedOptions.ToJson),
            ]
        ).ToJsonString();

    /// <summary>Whether the user wrote a dotted key.</summary>
    public bool Has(string key) =>
        key.Split('.').Aggregate((Setting?)root, (setting, name) => (setting as MapSetting)?[name]) is { IsEmpty: false };

    /// <summary>An error at the line of a dotted key, or of as much of the key as was written.</summary>
    public InputException Error(string key, string problem) =>
        key.Split('.')
            .Aggregate((Setting)root, (setting, name) => (setting as MapSetting)?[name] ?? setting)
            .Place.Error(key, problem);

    private Radar ReadRadar()
    {
        try
        {
            return Scenario.ToRadar();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw Error("scenario.array", $"the array gives no positions ({Hosting.Faults.Describe(fault)}). Choose another.");
        }
    }
}
