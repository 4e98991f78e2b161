using Microsoft.Extensions.DependencyInjection;
using YamlDotNet.Core;

namespace Stap.Fixtures;

internal sealed class CarrierPlugin : IStapPlugin
{
    public void Register(IServiceCollection services) =>
        services
            .AddComponent<IStapFilter, Matched>("carried", "Hands the host a Math.NET vector.")
            .AddComponent<IArrayGeometry, YamlVersion>("carrier-yaml", "One sensor, at the major version of its YamlDotNet.");

    private sealed class Matched : IStapFilter
    {
        public TrainedFilter Train(TrainingData training) =>
            target => new(training.Radar.Physical, 2 * training.Radar.Steering(target));
    }

    private sealed class YamlVersion : IArrayGeometry
    {
        public IReadOnlyList<int> Positions => [typeof(Parser).Assembly.GetName().Version!.Major];
    }
}
