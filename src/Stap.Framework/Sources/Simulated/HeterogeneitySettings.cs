using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Stap.Sources.Simulated;

internal sealed record HeterogeneitySettings
{
    [Range(0.0, 20), Description("The standard deviation of a log-normal clutter power that varies by cell and keeps its mean.")]
    public double PowerSpreadDb { get; init; }

    [Range(0.0, 1), Description("The probability that a cell holds a discrete: one strong scatterer on the ridge.")]
    public double DiscreteRate { get; init; }

    [Range(-100.0, 100), Description("A discrete's mean power over the noise power.")]
    public double DiscreteDb { get; init; } = 50;

    [Range(0, Limits.TrainingSamples), Description("How many training cells hold a target.")]
    public int Targets { get; init; }

    [Range(-100.0, 100), Description("Their mean power over the noise power, at each sensor and pulse.")]
    public double TargetSnrDb { get; init; } = 10;

    [Range(-1.0, 1), Description("Their Doppler frequency. That of the scenario's target if absent.")]
    public double? TargetDoppler { get; init; }

    [Range(-1.0, 1), Description("Their spatial frequency. That of the scenario's target if absent.")]
    public double? TargetSpatial { get; init; }
}
