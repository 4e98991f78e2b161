using Stap.Runs;

namespace Stap.Experiments;

/// <summary>The trials of one source of cells. Each has one draw or one block of cells, which every algorithm meets.</summary>
internal sealed class TrialRunner(IReadOnlyList<Measurement> measurements, RunContext context, Action<int, CancellationToken> run)
{
    private readonly Samples[] all = [.. measurements.Select(measurement => context.Samples[measurement.Key])];

    /// <summary>
    /// The work that a study lacks. Runners are made on demand, so that a finished one's matrices can be collected.
    /// </summary>
    public static IEnumerable<Work> Missing(IEnumerable<Measurement> measurements, RunContext context, Shard shard) =>
        measurements
            .GroupBy(measurement => measurement.Source, (IEqualityComparer<CellSource>)ReferenceEqualityComparer.Instance)
            .SelectMany(group => group.Key.CreateRunner([.. group], context).Missing(shard));

    private IEnumerable<Work> Missing(Shard shard) =>
        shard
            .TrialsOf(all.Max(samples => samples.Trials))
            .Where(trial => Array.Exists(all, samples => samples.Needs(trial)))
            .Select(trial => new Work(cancellation => run(trial, cancellation), all.Length));
}
