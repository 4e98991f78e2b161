using Stap.Sinks;
using Stap.Sources.Recorded;

namespace Stap.Runs;

/// <summary>detection.json: all that the terminal and the report show. Its size does not grow with the recording.</summary>
/// <param name="Recording">What was read and estimated.</param>
/// <param name="Cfar">The thresholds' settings, with the stride that was used.</param>
/// <param name="Spectrum">The minimum-variance spectrum of the first CPI.</param>
/// <param name="Ridge">The clutter ridge that algorithms were told of in the first CPI.</param>
/// <param name="Unadapted">The first CPI's range-Doppler map without adaptation.</param>
/// <param name="Algorithms">In the setup's order.</param>
internal sealed record DetectionSummary(
    RecordingFacts Recording,
    CfarSettings Cfar,
    PlaneImage Spectrum,
    IReadOnlyList<AngleDoppler> Ridge,
    IReadOnlyList<AlgorithmSummary> Algorithms,
    RangeDopplerMap? Unadapted = null
)
{
    public const string FileName = "detection.json";

    public static DetectionSummary Read(string folder) =>
        StoredJson.Read<DetectionSummary>(Path.Combine(folder, FileName))
        ?? throw new InputException($"{folder}: there is no {FileName} here. Merge the shards, or run the detection again.");

    /// <summary>What is known without any filter.</summary>
    public static DetectionSummary Of(
        PreparedFile recording,
        Setup setup,
        Cpi first,
        (int First, int Count) scanned,
        LookGrid? mapGrid
    )
    {
        var source = recording.Source;
        var array = first.Radar.Array.Nominal;
        var platform = first.Knowledge.Measured;
        var swath = recording.CovarianceOf(first);
        var facts = new RecordingFacts
        {
            File = Path.GetFileName(recording.Path),
            SamplesSha256 = recording.SamplesHash,
            Cpis = recording.Cpis,
            Cells = recording.Cells,
            Pulses = first.Radar.Pulses,
            Looks = setup.Search.Count,
            Channels = [.. source.Survey.LiveChannels.Select(channel => channel + 1)],
            Positions = array.IsOnLattice ? array.Positions : [],
            Points = array.IsOnLattice ? null : array.Points,
            PulseTimes = first.Radar.HasUniformPulses ? null : first.Radar.PulseTimes,
            NoisePower = source.NoisePower,
            NoiseIsEstimated = setup.Recording.NoisePower is null,
            Platform = platform,
            PlatformIsFitted = setup.Scenario.Platform is { SpeedMps: [] } or { CrabDeg: [] },
            DictionaryBuilds = source.DictionaryBuilds,
            Frame = TargetFrame.Of(recording, setup),
        };
        return new(
            facts,
            setup.Keys.Cfar with { Stride = first.Window.Stride },
            PlaneImage.Spectrum(swath.Radar, swath.Factor(loading: 0.01)),
            [.. Enumerable.Range(-90, 181).Select(azimuth => first.Radar.Ridge(platform, azimuth))],
            [],
            mapGrid is null ? null : RangeDopplerMap.Unadapted(first, scanned, mapGrid)
        );
    }
}

internal sealed record RecordingFacts
{
    public required string File { get; init; }

    public required string SamplesSha256 { get; init; }

    public required int Cpis { get; init; }

    public required int Cells { get; init; }

    public required int Pulses { get; init; }

    /// <summary>Dopplers times angles.</summary>
    public required int Looks { get; init; }

    /// <summary>Those in use, counted from 1.</summary>
    public required IReadOnlyList<int> Channels { get; init; }

    /// <summary>Empty off a lattice.</summary>
    public required IReadOnlyList<int> Positions { get; init; }

    /// <summary>Null on a lattice.</summary>
    public IReadOnlyList<SensorPoint>? Points { get; init; }

    /// <summary>Null for even pulses.</summary>
    public IReadOnlyList<double>? PulseTimes { get; init; }

    public required double NoisePower { get; init; }

    public required bool NoiseIsEstimated { get; init; }

    /// <summary>In the first CPI.</summary>
    public required Platform Platform { get; init; }

    public required bool PlatformIsFitted { get; init; }

    public int DictionaryBuilds { get; init; }

    /// <summary>Null in a folder from before targets were refined.</summary>
    public TargetFrame? Frame { get; init; }
}

internal sealed record AlgorithmSummary
{
    public required string Label { get; init; }

    public string Status { get; init; } = Faults.Ok;

    public string Domain { get; init; } = "";

    /// <summary>Its detector's name, if it is not that of the CFAR's method.</summary>
    public string? Detector { get; init; }

    /// <summary>What its filter or its detector has warned of, with a remark on each line.</summary>
    public string? Remark { get; init; }

    public long Detections { get; init; }

    public long UnconvergedCells { get; init; }

    /// <summary>
    /// The greatest output at the look that rises highest against its threshold. It may be below that threshold.
    /// </summary>
    public CellOutput? Peak { get; init; }

    /// <summary>How far the peak stands above all cells of its CPI and look that are not its neighbours.</summary>
    public double MarginDb { get; init; } = double.NaN;

    /// <summary>The clearest targets, clearest first.</summary>
    public IReadOnlyList<DetectedTarget> Targets { get; init; } = [];

    /// <summary>
    /// The first CPI along range, at the clearest look of each cell. A long swath keeps the peak of each run of cells.
    /// </summary>
    public IReadOnlyList<ProfilePoint> Profile { get; init; } = [];

    public RangeDopplerMap? Map { get; init; }

    /// <summary>The design for the clearest output of the first CPI.</summary>
    public DesignPicture? Pattern { get; init; }

    public bool HasFailed() => Faults.IsFailure(Status);
}

internal readonly record struct ProfilePoint(int Cell, double PowerDb, double ThresholdDb);
