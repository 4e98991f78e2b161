using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Stap.Sources.Simulated;

internal sealed record TargetSettings
{
    [Range(-1.0, 1), Description("The Doppler frequency, in cycles per pulse.")]
    public double Doppler { get; init; } = 1.0 / 6;

    [Range(-1.0, 1), Description("The spatial frequency, in cycles per unit spacing.")]
    public double Spatial { get; init; }

    [Range(-1e9, 1e9), Description("The closing speed relative to the platform, in place of doppler.")]
    public double? VelocityMps { get; init; }

    [Range(-90.0, 90), Description("The direction from broadside, in place of spatial.")]
    public double? AzimuthDeg { get; init; }

    public AngleDoppler ToPoint() => new(Doppler, Spatial);

    public TargetSettings InCycles(LookUnits units, double elevationDeg) =>
        this with
        {
            Doppler = VelocityMps is { } velocity ? units.Doppler(velocity) : Doppler,
            Spatial = AzimuthDeg is { } azimuth ? units.Spatial(azimuth, elevationDeg) : Spatial,
        };

    /// <summary>Says so if a frequency was also given in other units, and <see cref="InCycles"/> found another.</summary>
    public string? Conflict(TargetSettings inCycles) =>
        Doppler != new TargetSettings().Doppler && Doppler != inCycles.Doppler ? LookUnits.TwoDopplers
        : Spatial != 0 && Spatial != inCycles.Spatial ? LookUnits.TwoDirections
        : null;
}
