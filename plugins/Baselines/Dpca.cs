namespace Stap.Plugins.Baselines;

/// <summary>
/// Samples taken from one place in space hold the same clutter, so differences between them hold none. The weights are
/// the best combination of all such differences against noise: the steering vector less its mean at each phase centre.
/// </summary>
internal sealed class Dpca : IStapFilter
{
    public static void RequireUniform(Radar radar, int pulses)
    {
        var need =
            !radar.Array.IsIdeal ? "ideal sensors, with no measured response or channel delays"
            : !radar.Array.IsUniform ? "a uniform array"
            : !radar.HasUniformPulses ? "evenly spaced pulses"
            : radar.Pulses < pulses ? $"at least {pulses} pulses"
            : null;
        if (need is not null)
        {
            throw new NotApplicableException($"it needs {need}");
        }
    }

    public TrainedFilter Train(TrainingData training)
    {
        var (radar, platform) = (training.Radar, training.Knowledge.Measured);
        RequireUniform(radar, pulses: 2);
        var sensors = radar.Array.Count;
        var shift = Math.Round(radar.Slope(platform) * double.CosPi(platform.CrabDeg / 180));
        if (Math.Abs(shift) >= sensors)
        {
            throw new NotApplicableException("it needs an array longer than the platform's move between pulses");
        }

        var centres = Enumerable
            .Range(0, radar.Dimension)
            .GroupBy(index => (index % sensors) + (shift * (index / sensors)))
            .ToList();
        return target =>
        {
            var weights = radar.Steering(target);
            foreach (var samples in centres)
            {
                var mean = samples.Aggregate(Complex.Zero, (sum, index) => sum + weights[index]) / samples.Count();
                foreach (var index in samples)
                {
                    weights[index] -= mean;
                }
            }

            return new(radar.Physical, weights);
        };
    }
}
