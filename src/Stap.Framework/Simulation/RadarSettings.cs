using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Stap.Simulation;

/// <summary>The keys of <c>scenario</c> that a simulation and a recording share.</summary>
internal abstract record RadarSettings : IValidatableObject
{
    [Description("The sensor array.")]
    public Part<IArrayGeometry> Array { get; init; } = new("coprime");

    [Range(1, Limits.Pulses), Description("The pulses in a coherent processing interval.")]
    public int Pulses { get; init; } = 18;

    [Range(1e-3, 1e9), Description("The pulse repetition frequency.")]
    public double PrfHz { get; init; } = 4000;

    [Range(1e-9, 1e6), Description("The wavelength.")]
    public double WavelengthM { get; init; } = 0.125;

    [Range(1e-9, 1e6), Description("The array's unit spacing. Half the wavelength if absent.")]
    public double? SpacingM { get; init; }

    public virtual IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        var positions = PositionsIfAny();
        if (
            positions.Length > Limits.Sensors
            || (positions.Length > 0 && (long)positions.Max() - positions.Min() > Limits.Aperture)
        )
        {
            yield return new(
                $"past the limit of {Limits.Sensors} sensors over {Limits.Aperture} unit spacings. Use a smaller array.",
                [nameof(Array)]
            );
        }

        if (positions.Length * Pulses > Domain.LargestDimension)
        {
            yield return new(
                $"{positions.Length} sensors × {Pulses} pulses is past the limit of {Domain.LargestDimension} for a snapshot. "
                    + "Use fewer of either.",
                [nameof(Pulses)]
            );
        }
    }

    public Radar ToRadar(IEnumerable<int> positions, double noisePower) =>
        new(new SensorArray(positions), Pulses, PrfHz, WavelengthM, SpacingM, noisePower);

    private int[] PositionsIfAny()
    {
        try
        {
            return [.. Array.Component.Positions];
        }
        catch (Exception)
        {
            // A faulty geometry is not the user's input: it fails its own rows when they run.
            return [];
        }
    }
}
