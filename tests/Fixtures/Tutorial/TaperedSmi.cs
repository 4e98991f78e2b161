using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MathNet.Numerics;
using Microsoft.Extensions.DependencyInjection;
using Stap;

internal sealed record TaperOptions([Range(0.0, 1), Description("How much wider the notch gets, in Doppler.")] double Width = 0.01);

internal sealed class TaperedSmi(TaperOptions options) : IStapFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        var (radar, sensors) = (training.Radar, training.Radar.Array.Count);
        var tapered = training.Covariance.MapIndexed((i, j, value) =>
            i == j ? value + radar.NoisePower : value * Trig.Sinc(options.Width * ((i / sensors) - (j / sensors))));
        var factor = tapered.Cholesky();
        return target => new FilterDesign(radar.Physical, factor.Solve(radar.Steering(target)));
    }
}

internal sealed class TaperPlugin : IStapPlugin
{
    public void Register(IServiceCollection services) =>
        services.AddComponent<IStapFilter, TaperedSmi, TaperOptions>("tapered-smi", "Loaded SMI with a covariance taper.");
}
