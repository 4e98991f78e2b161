namespace Stap.Plugins.Baselines;

internal sealed class MatchedFilter : IStapFilter
{
    public TrainedFilter Train(TrainingData training) => target => new(training.Radar.Physical, training.Radar.Steering(target));
}
