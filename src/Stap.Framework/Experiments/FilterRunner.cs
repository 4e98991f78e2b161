using System.Diagnostics;
using Stap.Metrics;
using Stap.Runs;
using Stap.Simulation;

namespace Stap.Experiments;

/// <summary>Takes one filter through a trial: one training for each CPI, and one design for each target.</summary>
internal sealed class FilterRunner(IReadOnlyList<Measurement> measurements, SampleStore store, bool isAlone)
{
    // The measurements of one target are next to each other, to share its design.
    private readonly (Measurement Measurement, Samples Samples)[] cells =
    [
        .. measurements.GroupBy(each => each.Target).SelectMany(look => look, (_, each) => (each, store[each.Key])),
    ];

    private readonly AngleDoppler[] looks = [.. measurements.Select(each => each.Target).Distinct()];
    private readonly Part<IStapFilter> filter = measurements[0].Filter;
    private readonly bool reusesKnowledge = measurements[0].Situation.Scenario.Cpis.Reuse;
    private readonly bool isTimed = measurements.Any(each => each.Metric.Info?.Implementation == typeof(TimeMetric));
    private bool isWarm;

    public void Run(int trial, Lazy<IReadOnlyList<Draw>> draws, CancellationToken cancellation)
    {
        var tallies = NewTallies(trial);
        if (tallies.Length == 0)
        {
            return;
        }

        try
        {
            if (isTimed && !isWarm)
            {
                // Compiling and once-per-scenario work would otherwise be charged to the first trial.
                ScoreCpis([draws.Value[0]], NewTallies(trial), cancellation);
                isWarm = true;
            }

            ScoreCpis(draws.Value, tallies, cancellation);
        }
        catch (Exception fault)
        {
            Array.ForEach(tallies, tally => tally.Stop(fault));
        }

        if (!cancellation.IsCancellationRequested)
        {
            Array.ForEach(tallies, tally => tally.Store(trial));
        }
    }

    private static IEnumerable<(Range Tallies, Evaluation Evaluation)> Designs(
        Func<AngleDoppler, Evaluation> design,
        Tally[] tallies
    )
    {
        for (int first = 0, end = 0; first < tallies.Length; first = end)
        {
            while (end < tallies.Length && tallies[end].Target == tallies[first].Target)
            {
                end++;
            }

            Evaluation evaluation;
            try
            {
                evaluation = design(tallies[first].Target);
            }
            catch (Exception fault)
            {
                Array.ForEach(tallies[first..end], tally => tally.Stop(fault));
                continue;
            }

            yield return (first..end, evaluation);
        }
    }

    private Tally[] NewTallies(int trial) =>
        [.. cells.Where(cell => cell.Samples.Needs(trial)).Select(cell => new Tally(cell.Measurement, cell.Samples))];

    private void ScoreCpis(IReadOnlyList<Draw> draws, Tally[] tallies, CancellationToken cancellation)
    {
        PriorKnowledge? held = null;
        foreach (var draw in draws)
        {
            var measured = draw.Knowledge.Fresh();
            held = reusesKnowledge ? held?.KeepOrReplace(measured) ?? measured : measured;
            var training = draw.Training(held, isOnlyUser: isAlone && !isTimed);
            training.Looks = looks;
            var start = Stopwatch.GetTimestamp();
            var trained = filter.Component.TrainOn(training, draw.Truth);
            var designs = Designs(target => new(draw.Truth, training, trained, target), tallies)
                .TakeWhile(_ => !cancellation.IsCancellationRequested);
            double seconds = 0;
            if (isTimed)
            {
                // All targets share the cost evenly, whichever of them a lazy filter did its work for.
                designs = [.. designs];
                seconds = Stopwatch.GetElapsedTime(start).TotalSeconds / designs.Count();
            }

            foreach (var (range, evaluation) in designs)
            {
                (evaluation.Seconds, evaluation.KnowledgeIsNew) = (seconds, held == measured);
                foreach (var tally in tallies.AsSpan(range))
                {
                    tally.Add(evaluation, 1.0 / draws.Count);
                }
            }
        }
    }
}
