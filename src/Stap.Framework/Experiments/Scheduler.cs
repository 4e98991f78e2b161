using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>Hands trials to threads, one situation after another. The calling thread reports progress and saves it.</summary>
internal sealed class Scheduler(IReadOnlyList<Measurement> measurements, SampleStore samples, RunOptions options)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(0.5);

    private long done;

    public void Run(Action save, CancellationToken cancellation)
    {
        var total = Trials().Sum(step => (long)step.Runner.MeasurementCount);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var (queue, gate, token) = (Trials().GetEnumerator(), new Lock(), stop.Token);
        var workers = Task.WhenAll(
            Enumerable
                .Range(0, (int)Math.Min(options.Threads, total))
                .Select(_ =>
                    Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                )
        );
        try
        {
            // Longer runs save less often, which bounds the number of checkpoint files.
            var (clock, nextSave) = (Stopwatch.StartNew(), SaveInterval);
            while (!cancellation.IsCancellationRequested && Task.WaitAny([workers], ReportInterval) < 0)
            {
                options.Progress?.Report(new(Interlocked.Read(ref done), total));
                if (clock.Elapsed >= nextSave)
                {
                    save();
                    nextSave =
                        clock.Elapsed
                        + TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 20, SaveInterval.TotalSeconds, 60));
                }
            }
        }
        finally
        {
            // A design in progress cannot be interrupted, and a slow one is not waited for.
            stop.Cancel();
            Task.WaitAny([workers], TimeSpan.FromSeconds(1));
        }

        if (workers.Exception?.InnerException is { } fault)
        {
            ExceptionDispatchInfo.Throw(fault);
        }

        save();
        cancellation.ThrowIfCancellationRequested();
        options.Progress?.Report(new(total, total));

        void Work()
        {
            while (!token.IsCancellationRequested && Next() is var (runner, trial))
            {
                runner.Run(trial, token);
                Interlocked.Add(ref done, runner.MeasurementCount);
            }
        }

        (TrialRunner, int)? Next()
        {
            lock (gate)
            {
                return queue.MoveNext() ? queue.Current : null;
            }
        }
    }

    // Runners are made on demand, so that a finished situation's matrices can be collected.
    private IEnumerable<(TrialRunner Runner, int Trial)> Trials() =>
        measurements
            .GroupBy(measurement => measurement.Situation, ReferenceEqualityComparer.Instance)
            .Select(group => new TrialRunner([.. group], samples))
            .SelectMany(runner => runner.MissingTrials(options.Shard ?? Shard.Whole), (runner, trial) => (runner, trial));
}
