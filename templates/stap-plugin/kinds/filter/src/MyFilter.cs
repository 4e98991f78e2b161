using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MathNet.Numerics.LinearAlgebra;
using Stap;
using Complex = System.Numerics.Complex;

internal sealed class MyFilter(MyFilter.Options options) : IStapFilter
{
    // This runs once for each set of training data, and the function that it returns once for each target.
    public TrainedFilter Train(TrainingData training)
    {
        var radar = training.Radar;
        var loading = Matrix<Complex>.Build.DenseDiagonal(radar.Dimension, options.Loading * radar.NoisePower);
        var covariance = (training.Covariance + loading).Cholesky();
        return target => new FilterDesign(radar.Physical, covariance.Solve(radar.Steering(target)));
    }

    internal sealed record Options
    {
        [Range(0.001, 1e9), Description("The diagonal loading, as a multiple of the noise power.")]
        public double Loading { get; init; } = 3;
    }
}
