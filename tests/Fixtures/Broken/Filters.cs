using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;

namespace Stap.Fixtures;

internal sealed class ThrowingFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) => throw new InvalidOperationException("out of order");
}

internal sealed class NanFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        target => new(training.Radar.Physical, training.Radar.Steering(target) * double.NaN);
}

internal sealed class ShortFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        target => new(training.Radar.Physical, training.Radar.Steering(target).SubVector(0, 2));
}

internal sealed class ScalingFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        training.Snapshots.MapInplace(sample => 2 * sample);
        return target => new(training.Radar.Physical, training.Radar.Steering(target));
    }
}

internal sealed class RandomFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        target => new(training.Radar.Physical, training.Radar.Steering(target) + Random.Shared.NextDouble());
}

/// <summary>Correct on one thread, but it keeps its covariance in a field.</summary>
internal sealed class RacyFilter : IStapFilter
{
    private Matrix<Complex>? loaded;

    public TrainedFilter Train(TrainingData training)
    {
        loaded = training.Covariance + Matrix<Complex>.Build.DenseIdentity(training.Radar.Dimension);
        return target => new(training.Radar.Physical, loaded.Solve(training.Radar.Steering(target)));
    }
}

/// <summary>It divides by L − 1.</summary>
internal sealed class OneSampleFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        target => new(training.Radar.Physical, training.Radar.Steering(target) * (1.0 / (training.Count - 1)));
}

/// <summary>Sound, but only for a scenario that the user must name.</summary>
internal sealed class ChoosyFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        training.Radar.Pulses == 7
            ? target => new(training.Radar.Physical, training.Radar.Steering(target))
            : throw new NotApplicableException("it needs seven pulses");
}

internal sealed class CellErasingFilter : IStapFilter
{
    public bool NeedsCellUnderTest => true;

    public TrainedFilter Train(TrainingData training)
    {
        training.CellUnderTest.Scale(0);
        return target => new(training.Radar.Physical, training.Radar.Steering(target));
    }
}

/// <summary>It reads the cell under test without saying that it needs it.</summary>
internal sealed class PeekingFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) => _ => new(training.Radar.Physical, training.CellUnderTest.ToVector());
}

/// <summary>Loaded SMI, whose sliding form has another loading.</summary>
internal sealed class DivergentSlidingFilter : ISlidingFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        var covariance = new CholeskyFactor(training.SplitCovariance, loading: 10);
        return target => new(training.Radar.Physical, covariance.Solve(training.Radar.Steering(target)));
    }

    public void Slide(Stretch stretch) => stretch.FilterByInverse(loading: 11);
}

internal sealed class SmallCovarianceFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        target => new(training.Radar.Physical, training.Radar.Steering(target)) { Covariance = () => new(new(2, 2), loading: 1) };
}
