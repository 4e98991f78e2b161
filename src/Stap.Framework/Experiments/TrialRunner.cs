using System.Diagnostics;
using Stap.Hosting;
using Stap.Metrics;
using Stap.Runs;
using Stap.Simulation;

namespace Stap.Experiments;

/// <summary>Runs the trials of one situation: one draw, one training for each algorithm, one design for each target.</summary>
internal sealed class TrialRunner
{
    private readonly Lazy<Scene> scene;
    private readonly Algorithm[] algorithms;
    private readonly Samples[] all;

    public TrialRunner(IReadOnlyList<Measurement> measurements, SampleStore store)
    {
        var situation = measurements[0].Situation;
        scene = new(() => new(situation.Scenario, situation.Seed));
        all = [.. measurements.Select(measurement => store[measurement.Key])];
        algorithms =
        [
            .. measurements
                .GroupBy(measurement => measurement.Filter)
                .Select(group => new Algorithm(
                    group.Key,
                    [
                        .. group
                            .GroupBy(measurement => measurement.Target)
                            .SelectMany(look => look)
                            .Select(each => new Cell(each.Target, each.Metric, store[each.Key])),
                    ],
                    situation.Scenario.Cpis.Reuse,
                    IsAlone: group.Count() == measurements.Count
                )),
        ];
    }

    public int MeasurementCount => all.Length;

    /// <summary>Trains a filter on a draw. Only a clairvoyant one is shown the truth.</summary>
    public static TrainedFilter Train(IStapFilter filter, Draw draw, TrainingData training) =>
        (filter is IClairvoyantFilter clairvoyant ? clairvoyant.Train(draw.Truth) : filter.Train(training))
        ?? throw new ContractException("Train returned null");

    public IEnumerable<int> MissingTrials(Shard shard) =>
        shard.TrialsOf(all.Max(samples => samples.Trials)).Where(trial => Array.Exists(all, samples => samples.Needs(trial)));

    public void Run(int trial, CancellationToken cancellation)
    {
        var draws = new Lazy<IReadOnlyList<Draw>>(() => scene.Value.Draw(trial));
        foreach (var algorithm in algorithms)
        {
            var cells = Array.FindAll(algorithm.Cells, cell => cell.Samples.Needs(trial));
            var tallies = new Tally[cells.Length];
            try
            {
                if (cells.Length > 0)
                {
                    algorithm.Score(draws.Value, cells, tallies, cancellation);
                }
            }
            catch (Exception fault)
            {
                Array.Fill(tallies, new() { Fault = fault });
            }

            if (cancellation.IsCancellationRequested)
            {
                return;
            }

            for (var i = 0; i < cells.Length; i++)
            {
                if (tallies[i].Fault is { } fault)
                {
                    cells[i].Samples.Stop(trial, Faults.Status(fault), tallies[i].Domain?.ToString() ?? "");
                }
                else
                {
                    cells[i].Samples.Set(trial, tallies[i].Mean, !tallies[i].Unconverged, tallies[i].Domain!.ToString());
                }
            }
        }
    }

    private sealed record Cell(AngleDoppler Target, Part<IMetric> Metric, Samples Samples);

    /// <summary>One cell's outcome over the CPIs of a trial.</summary>
    private record struct Tally(double Mean, bool Unconverged, Domain? Domain, Exception? Fault);

    /// <summary>One filter's cells, with those of one target next to each other.</summary>
    private sealed record Algorithm(Part<IStapFilter> Filter, Cell[] Cells, bool ReusesKnowledge, bool IsAlone)
    {
        private readonly bool isTimed = Array.Exists(Cells, cell => cell.Metric.Info?.Implementation == typeof(TimeMetric));
        private bool isWarm;

        public void Score(IReadOnlyList<Draw> draws, Cell[] cells, Tally[] tallies, CancellationToken cancellation)
        {
            if (isTimed && !isWarm)
            {
                // Compiling and once-per-scenario work would otherwise be charged to the first trial.
                Score(
                    draws[0],
                    draws[0].Knowledge.Fresh(),
                    knowledgeIsNew: true,
                    cells,
                    new Tally[cells.Length],
                    1,
                    cancellation
                );
                isWarm = true;
            }

            PriorKnowledge? held = null;
            foreach (var draw in draws)
            {
                var previous = held;
                held = ReusesKnowledge && held is not null ? held.KeepOrReplace(draw.Knowledge.Fresh()) : draw.Knowledge.Fresh();
                Score(draw, held, held != previous, cells, tallies, 1.0 / draws.Count, cancellation);
            }
        }

        private static void Add(ref Tally tally, Cell cell, Evaluation evaluation, double weight)
        {
            tally.Domain = evaluation.Design.Domain;
            tally.Unconverged |= evaluation.Design.Solution is { Converged: false };
            try
            {
                var metric = cell.Metric.Component;
                var value = metric.Measure(evaluation);
                tally.Mean +=
                    double.IsFinite(value) && (value >= 0 || metric.Scale.Averaging == Averaging.Mean)
                        ? weight * value
                        : throw new ContractException($"the metric returned {value}");
            }
            catch (Exception fault)
            {
                tally.Fault ??= fault;
            }
        }

        private void Score(
            Draw draw,
            PriorKnowledge knowledge,
            bool knowledgeIsNew,
            Cell[] cells,
            Tally[] tallies,
            double weight,
            CancellationToken cancellation
        )
        {
            var training = draw.Training(knowledge, isOnlyUser: IsAlone && !isTimed);
            var start = Stopwatch.GetTimestamp();
            var trained = Train(Filter.Component, draw, training);
            var designs = Designs().TakeWhile(_ => !cancellation.IsCancellationRequested);
            double seconds = 0;
            if (isTimed)
            {
                // All targets share the cost evenly, whichever of them a lazy filter did its work for.
                designs = [.. designs];
                seconds = Stopwatch.GetElapsedTime(start).TotalSeconds / designs.Count();
            }

            foreach (var (first, end, evaluation) in designs)
            {
                (evaluation.Seconds, evaluation.KnowledgeIsNew) = (seconds, knowledgeIsNew);
                for (var i = first; i < end; i++)
                {
                    Add(ref tallies[i], cells[i], evaluation, weight);
                }
            }

            IEnumerable<(int First, int End, Evaluation Evaluation)> Designs()
            {
                for (int first = 0, end = 0; first < cells.Length; first = end)
                {
                    while (end < cells.Length && cells[end].Target == cells[first].Target)
                    {
                        end++;
                    }

                    Evaluation evaluation;
                    try
                    {
                        evaluation = new(draw.Truth, training, trained, cells[first].Target);
                    }
                    catch (Exception fault)
                    {
                        tallies.AsSpan(first..end).Fill(new() { Fault = fault });
                        continue;
                    }

                    yield return (first, end, evaluation);
                }
            }
        }
    }
}
