namespace Stap.Plugins.Baselines;

/// <summary>Reed, Mallett and Brennan's R̂⁻¹v.</summary>
internal sealed class SampleMatrixInversion : IStapFilter
{
    public static TrainedFilter Invert(TrainingData training, double loading)
    {
        var radar = training.Radar;
        var covariance = new CholeskyFactor(training.SplitCovariance, loading * radar.NoisePower);
        return target => new(radar.Physical, covariance.Solve(radar.Steering(target))) { Covariance = () => covariance };
    }

    public TrainedFilter Train(TrainingData training) =>
        training.Count >= training.Radar.Dimension
            ? Invert(training, loading: 0)
            : throw new NotApplicableException($"it needs at least {training.Radar.Dimension} training samples");
}

internal sealed class LoadedSmi(LoadingOptions options) : IStapFilter
{
    public TrainedFilter Train(TrainingData training) => SampleMatrixInversion.Invert(training, options.Loading);
}

internal record LoadingOptions
{
    [
        Range(0, 1e15, MinimumIsExclusive = true),
        Description("The diagonal loading of the sample covariance, as a multiple of the noise power.")
    ]
    public double Loading { get; init; } = 10;
}
