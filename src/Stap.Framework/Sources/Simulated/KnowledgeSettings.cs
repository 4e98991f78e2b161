using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Stap.Sources.Simulated;

internal sealed record KnowledgeSettings
{
    [Range(0, 1e4), Description("The error range Δv: the measured speed is uniform within it of the truth.")]
    public double SpeedErrorMps { get; init; } = 2;

    [Range(0.0, 180), Description("The error range Δψ: the measured crab angle is uniform within it of the truth.")]
    public double CrabErrorDeg { get; init; } = 1;

    [Range(0.0, 10), Description("The standard deviation of the Δv that algorithms are told, as a share of the true Δv.")]
    public double SpeedMisjudgement { get; init; }

    [Range(0.0, 10), Description("The standard deviation of the Δψ that algorithms are told, as a share of the true Δψ.")]
    public double CrabMisjudgement { get; init; }

    [Range(0, 1e5), Description("A fixed measured speed, in place of a random one.")]
    public double? MeasuredSpeedMps { get; init; }

    [Range(-360.0, 360), Description("A fixed measured crab angle, in place of a random one.")]
    public double? MeasuredCrabDeg { get; init; }
}
