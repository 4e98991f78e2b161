namespace Stap.Plugins.Baselines;

/// <summary>
/// Steiner and Gerlach's fast maximum likelihood (2000). Of all covariances with no eigenvalue below the known noise power,
/// the likeliest is R̂ with its eigenvalues raised to that floor.
/// </summary>
internal sealed class FastMaximumLikelihood : IStapFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        var (system, noise) = (training.Eigensystem, training.Radar.NoisePower);
        double[] amplitudes = [.. system.Values.TakeWhile(value => value > noise).Select(value => Math.Sqrt(value - noise))];
        return Mvdr.Against(training.Radar, system.Vectors(amplitudes.Length).ScaleColumns(amplitudes).Gram(), loading: 1);
    }
}
