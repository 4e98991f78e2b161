using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap.Simulation;

namespace Stap.Recordings;

/// <summary>The <c>scenario</c> of a setup file. Its array describes all the channels in the file.</summary>
internal sealed record RecordedScenario : RadarSettings
{
    [Description("The motion as navigation measured it.")]
    public RecordedPlatform Platform { get; init; } = new();

    [Description("How far that may be from the truth.")]
    public RecordedKnowledge Knowledge { get; init; } = new();

    [Range(1, Limits.TrainingSamples), Description("The training cells: the nearest ones outside the guard.")]
    public int Training { get; init; } = 40;

    [Range(0, 100_000), Description("The cells left out on each side of the cell under test.")]
    public int Guard { get; init; } = 3;

    [Description("Where to look: every Doppler frequency is paired with every spatial frequency.")]
    public SearchSettings Target { get; init; } = new();
}

internal sealed record RecordedPlatform
{
    [
        Range(0, 1e5, MinimumIsExclusive = true),
        Description("The speed over the ground, or one for each CPI. Fitted to the clutter if absent.")
    ]
    public IReadOnlyList<double> SpeedMps { get; init; } = [];

    [Range(-360.0, 360), Description("The crab angle, or one for each CPI. Fitted to the clutter if absent.")]
    public IReadOnlyList<double> CrabDeg { get; init; } = [];

    [Range(-89.0, 89), Description("The angle by which the range cells lie below the horizon.")]
    public double ElevationDeg { get; init; }
}

internal sealed record RecordedKnowledge
{
    [Range(0, 1e4), Description("The error range Δv of the speed.")]
    public double SpeedErrorMps { get; init; } = 2;

    [Range(0.0, 180), Description("The error range Δψ of the crab angle.")]
    public double CrabErrorDeg { get; init; } = 1;
}

internal sealed record SearchSettings : IValidatableObject
{
    [
        Range(-1.0, 1),
        Description("Doppler frequencies in cycles per pulse: one, a list or a range. One for each pulse if absent.")
    ]
    public IReadOnlyList<double> Doppler { get; init; } = [];

    [Range(-1.0, 1), Description("Spatial frequencies in cycles per unit spacing: one, a list or a range.")]
    public IReadOnlyList<double> Spatial { get; init; } = [0];

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Spatial.Count == 0)
        {
            yield return new("there is no direction to look in. Give at least one; 0 is broadside.", [nameof(Spatial)]);
        }
    }
}
