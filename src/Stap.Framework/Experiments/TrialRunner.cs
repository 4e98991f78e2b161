using Stap.Runs;
using Stap.Simulation;

namespace Stap.Experiments;

/// <summary>Runs the trials of one situation: each has one draw, which every algorithm meets.</summary>
internal sealed class TrialRunner
{
    private readonly Lazy<Scene> scene;
    private readonly FilterRunner[] filters;
    private readonly Samples[] all;

    public TrialRunner(IReadOnlyList<Measurement> measurements, SampleStore store)
    {
        var situation = measurements[0].Situation;
        var byFilter = measurements.GroupBy(measurement => measurement.Filter).ToList();
        scene = new(() => new(situation.Scenario, situation.Seed));
        filters = [.. byFilter.Select(group => new FilterRunner([.. group], store, isAlone: byFilter.Count == 1))];
        all = [.. measurements.Select(measurement => store[measurement.Key])];
    }

    public int MeasurementCount => all.Length;

    public IEnumerable<int> MissingTrials(Shard shard) =>
        shard.TrialsOf(all.Max(samples => samples.Trials)).Where(trial => Array.Exists(all, samples => samples.Needs(trial)));

    public void Run(int trial, CancellationToken cancellation)
    {
        var draws = new Lazy<IReadOnlyList<Draw>>(() => scene.Value.Draw(trial));
        foreach (var filter in filters.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            filter.Run(trial, draws, cancellation);
        }
    }
}
