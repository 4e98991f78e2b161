using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap;

internal sealed class MyMetric(MyMetric.Options options) : IMetric
{
    public MetricScale Scale { get; } = new("White-noise gain", "dB", Averaging.Decibels) { IsPerDomain = true, Maximum = 0 };

    // Return a plain ratio: the host averages over trials, and only then takes decibels.
    public double Measure(Evaluation evaluation)
    {
        var (domain, weights) = evaluation.Design;
        var target = evaluation.Target with { Doppler = evaluation.Target.Doppler + options.DopplerOffset };
        var steering = evaluation.Truth.Steering(domain, target);
        return Math.Pow(weights.Normalize(2).ConjugateDotProduct(steering.Normalize(2)).Magnitude, 2);
    }

    internal sealed record Options
    {
        [Range(-0.5, 0.5), Description("How far the target is from the Doppler frequency that the weights were designed for.")]
        public double DopplerOffset { get; init; }
    }
}
