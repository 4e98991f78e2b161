using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Stap.Sources.Simulated;

internal sealed record PlatformSettings : IValidatableObject
{
    [Range(0, 1e5), Description("The speed over the ground.")]
    public double SpeedMps { get; init; } = 125;

    [
        Range(-360.0, 360),
        Description("The angle between the array's axis and the velocity: 0 is side-looking, 90 forward-looking.")
    ]
    public double CrabDeg { get; init; }

    [Range(0, 1e8, MinimumIsExclusive = true), Description("The height above flat ground. It matters only with range-m.")]
    public double HeightM { get; init; } = 4000;

    [
        Range(0, 1e9, MinimumIsExclusive = true),
        Description("The slant range of the cell under test. If absent, the elevation angle is zero.")
    ]
    public double? RangeM { get; init; }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (RangeM <= HeightM)
        {
            yield return new(
                $"a range of no more than the height, {ScalarSetting.Spell(HeightM)} m, has no ground ring. Raise it.",
                [nameof(RangeM)]
            );
        }
    }

    public Platform ToPlatform() =>
        new(SpeedMps, CrabDeg, RangeM is { } range ? CellRanges.ElevationDeg(HeightM, range) : 0);
}
