using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Stap.Sources.Simulated;

/// <summary>The <c>scenario</c> of an experiment file. The defaults are the paper's.</summary>
internal sealed record ScenarioSettings : RadarSettings
{
    private readonly TargetSettings target = new();

    [Description("The true motion.")]
    public PlatformSettings Platform { get; init; } = new();

    [Description("What the algorithms are told of the motion.")]
    public KnowledgeSettings Knowledge { get; init; } = new();

    [Description("The clutter model.")]
    public Part<IClutterModel> Clutter { get; init; } = new("patches");

    [Description("A beam from the whole array that weights the clutter. The ground is lit evenly if absent.")]
    public TransmitSettings? Transmit { get; init; }

    [Description("Gives each training cell the clutter of its own range. It needs platform.range-m.")]
    public RangeCellSettings? RangeCells { get; init; }

    [Range(0, 1e12), Description("The width of a flat band, over which clutter and jammers decorrelate between sensors.")]
    public double? BandwidthHz { get; init; }

    [Description("The measured response of the sensors. They are ideal if absent.")]
    public SimulatedResponse? Response { get; init; }

    [Description("Mutual coupling between the sensors. None if absent.")]
    public CouplingSettings? Coupling { get; init; }

    [Range(0.0, 10), Description("The standard deviation of each sensor's x, in unit spacings, drawn for each trial.")]
    public double? PositionErrors { get; init; }

    [Range(0.0, 1), Description("The rms ripple of each sensor's pattern over the directions, drawn for each trial.")]
    public double? PatternErrors
    {
        get;
        init => field = NullIfZero(value);
    }

    [Range(0.0, 1), Description("The rms error of each pulse's complex amplitude, drawn for each trial.")]
    public double? PulseErrors
    {
        get;
        init => field = NullIfZero(value);
    }

    [Description("Gain and phase errors of the channels, drawn for each trial.")]
    public ChannelErrorSettings ChannelErrors { get; init; } = new();

    [MaxLength(64, ErrorMessage = "past the limit of 64 jammers. Use fewer."), Description("Noise jammers, white in Doppler.")]
    public IReadOnlyList<JammerSettings> Jammers { get; init; } = [];

    [
        Range(1, Limits.TrainingSamples),
        Keyword("known"),
        Description("The number of training samples, or known for the true covariance.")
    ]
    public int? Training { get; init; } = 5;

    [Description("How training cells differ from the cell under test.")]
    public HeterogeneitySettings Heterogeneity { get; init; } = new();

    [Description("Consecutive coherent processing intervals in each trial. Metrics are averaged over them.")]
    public CpiSettings Cpis { get; init; } = new();

    [Description("The target that filters are designed for.")]
    public TargetSettings Target
    {
        get => target.InCycles(Units, Platform.ToPlatform().ElevationDeg);
        init => target = value;
    }

    public Band Band => new((BandwidthHz ?? 0) * WavelengthM / LightSpeedMps);

    protected override ResponseSettings? Table => Response;

    /// <summary>A fault of zero is no fault, and must not give the scenario another identity.</summary>
    public static double? NullIfZero(double? size) => size == 0 ? null : size;

    public override IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        base.Validate(validationContext).Concat(Conflicts());

    /// <summary>What a reader of the results should know of the scene.</summary>
    public IEnumerable<string> Notes()
    {
        var isCrabbed = Platform.CrabDeg % 180 != 0 || (Cpis.Count > 1 && Cpis.CrabDriftDeg != 0);
        if (Training is not null && RangeCells is null && Platform is { RangeM: not null, SpeedMps: > 0 } && isCrabbed)
        {
            yield return "where scenario.range-cells is absent, the training cells share one ring of ground with the cell under "
                + "test. With a crab angle the clutter changes with range, so this flatters adaptive filters.";
        }

        if (Training is { } count && RangeCells?.Around(Platform.RangeM!.Value, count).Min() < Platform.HeightM)
        {
            yield return "some training cells are nearer than the ground, and hold no clutter of their own range.";
        }
    }

    /// <summary>What the draws depend on. Scenarios that differ only in their target share one.</summary>
    public ScenarioSettings WithoutTarget() =>
        this with
        {
            Target = new(),
            Heterogeneity =
                Heterogeneity.Targets == 0
                    ? Heterogeneity
                    : Heterogeneity with
                    {
                        TargetDoppler = Heterogeneity.TargetDoppler ?? Target.Doppler,
                        TargetSpatial = Heterogeneity.TargetSpatial ?? Target.Spatial,
                    },
        };

    private double WidestBandHz() => LightSpeedMps / Math.Max(WavelengthM / 2, ExtentM / Limits.BandwidthDelay);

    private IEnumerable<ValidationResult> Conflicts()
    {
        if ((target.Conflict(Target) ?? Refusal(Target.ToPoint())) is { } refusal)
        {
            yield return new(refusal, [nameof(Target)]);
        }

        if (Training is null && Heterogeneity != new HeterogeneitySettings())
        {
            yield return new(
                "a known covariance has no training cells to differ. Remove this, or give training a number.",
                [nameof(Heterogeneity)]
            );
        }

        if (RangeCells is not null && Platform.RangeM is null)
        {
            yield return new("it needs the range of the cell under test. Add platform.range-m.", [nameof(RangeCells)]);
        }

        if (BandwidthHz > 0 && BandwidthHz > WidestBandHz())
        {
            yield return new(
                $"past the limit of {ScalarSetting.Spell(Math.Floor(WidestBandHz()))} Hz for this wavelength and array. "
                    + "Use a narrower band.",
                [nameof(BandwidthHz)]
            );
        }
    }
}

internal sealed record ChannelErrorSettings
{
    [Range(0.0, 1), Description("The standard deviation of a channel's voltage gain around 1.")]
    public double Gain { get; init; }

    [Range(0.0, 360), Description("The standard deviation of a channel's phase.")]
    public double PhaseDeg { get; init; }
}

internal sealed record JammerSettings
{
    [Range(-90.0, 90), Description("The direction from broadside.")]
    public required double AzimuthDeg { get; init; }

    [Range(-100.0, 100), Description("The jammer's power over the noise power, at each sensor and pulse.")]
    public double JnrDb { get; init; } = 35;
}

internal sealed record CpiSettings
{
    [Range(1, 1000), Description("How many.")]
    public int Count { get; init; } = 1;

    [Range(-100.0, 100), Description("The change of the true speed from one to the next.")]
    public double SpeedDriftMps { get; init; }

    [Range(-90.0, 90), Description("The change of the true crab angle from one to the next.")]
    public double CrabDriftDeg { get; init; }

    [Description("Whether to keep the prior knowledge, and so the dictionary, while measurements stay inside its error ranges.")]
    public bool Reuse { get; init; } = true;
}
