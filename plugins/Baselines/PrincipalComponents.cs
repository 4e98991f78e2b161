namespace Stap.Plugins.Baselines;

/// <summary>Haimovich's eigencanceller.</summary>
internal sealed class PrincipalComponents(PrincipalComponents.Options options) : IStapFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        var clutter = training.PrincipalComponents(options.Rank.Component);
        return target =>
            new(training.Radar.Physical, clutter.ProjectOut(training.Radar.Steering(target))) { Rank = clutter.Rank };
    }

    internal sealed record Options
    {
        [Description("The clutter rank estimator.")]
        public Part<IClutterRankEstimator> Rank { get; init; } = new("robust");
    }
}
