using System.ComponentModel;
using Stap.Settings;

namespace Stap.Recordings;

/// <summary>The top level of a setup file.</summary>
internal sealed record SetupSettings
{
    [Description("The report's title.")]
    public string? Title { get; init; }

    [Description("Where the samples are in the file, and how to prepare them.")]
    public RecordingSettings Recording { get; init; } = new();

    [Description("The radar, its training cells, and where to look.")]
    public RecordedScenario Scenario { get; init; } = new();

    [Description("The detection threshold.")]
    public CfarSettings Cfar { get; init; } = new();

    [Description("The algorithms to run, as in an experiment.")]
    public required Setting Algorithms { get; init; }

    [Description(
        "Whether the report has range-Doppler maps. Without a search over Doppler they cost more designs in the first CPI."
    )]
    public bool Maps { get; init; } = true;
}
