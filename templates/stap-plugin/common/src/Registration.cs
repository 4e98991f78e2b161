using Microsoft.Extensions.DependencyInjection;
using Stap;

/// <summary>The plugin's entry point. It names each component for experiment files and for <c>stap list</c>.</summary>
public sealed class Registration : IStapPlugin
{
    public void Register(IServiceCollection services)
    {
#if (kind == "filter")
        services.AddComponent<IStapFilter, MyFilter, MyFilter.Options>("my-filter", "Sample matrix inversion with diagonal loading.");
#elif (kind == "solver")
        services.AddComponent<ISparseSolver, MySolver, MySolver.Options>("my-solver", "Orthogonal matching pursuit.");
#elif (kind == "dictionary")
        services.AddComponent<IDictionaryBuilder, MyDictionary, MyDictionary.Options>("my-dictionary", "Atoms on the measured clutter ridge.");
#elif (kind == "rank")
        services.AddComponent<IClutterRankEstimator, MyRank, MyRank.Options>("my-rank", "Brennan's rule over the whole aperture, with a margin.");
#elif (kind == "array")
        services.AddComponent<IArrayGeometry, MyArray, MyArray.Options>("my-array", "A minimum-redundancy array.");
#elif (kind == "clutter")
        services.AddComponent<IClutterModel, MyClutter, MyClutter.Options>("my-clutter", "K-distributed clutter.");
#elif (kind == "metric")
        services.AddComponent<IMetric, MyMetric, MyMetric.Options>("my-metric", "The gain against white noise, next to that of the matched filter.");
#elif (kind == "detector")
        services.AddComponent<IDetector, MyDetector, MyDetector.Options>("my-detector", "Cell averaging without the strongest reference cells.");
#elif (kind == "selection")
        services.AddComponent<ITrainingSelector, MySelection, MySelection.Options>("my-selection", "Drops cells far stronger than the median.");
#endif
    }
}
