using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Stap.Experiments;

/// <summary>A piece of work for one thread, and how many steps of the progress it counts for.</summary>
internal readonly record struct Work(Action<CancellationToken> Run, int Steps);

/// <summary>Hands work to threads in order. The calling thread reports progress and trouble, and saves what is done.</summary>
/// <param name="options">The threads, and who is told of progress.</param>
/// <param name="watch">The watch that the work reports to.</param>
/// <param name="total">The steps of all the work that will be given.</param>
/// <param name="save">Stores what is finished.</param>
internal sealed class Scheduler(RunOptions options, RunWatch watch, long total, Action save)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextSave = SaveInterval;
    private long done;

    /// <summary>Returns when the work is done. If it is cancelled or throws, what was finished is saved.</summary>
    public void Run(IEnumerable<Work> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var queue = work.GetEnumerator();
        var gate = new Lock();
        var token = stop.Token;
        Task[] workers =
        [
            .. Enumerable
                .Range(0, (int)Math.Min(options.Threads, total))
                .Select(_ =>
                    Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                ),
        ];
        var all = Task.WhenAll(workers);
        try
        {
            while (
                !cancellation.IsCancellationRequested
                && Task.WaitAny([all], ReportInterval) < 0
                && !Array.Exists(workers, worker => worker.IsFaulted)
            )
            {
                Attend();
            }
        }
        finally
        {
            // A design in progress cannot be interrupted, and a slow one is not waited for.
            stop.Cancel();
            Task.WaitAny([all], TimeSpan.FromSeconds(1));
        }

        if (Array.Find(workers, worker => worker.IsFaulted)?.Exception?.InnerException is { } fault)
        {
            save();
            ExceptionDispatchInfo.Throw(fault);
        }

        if (cancellation.IsCancellationRequested)
        {
            save();
            cancellation.ThrowIfCancellationRequested();
        }

        // A stage may be shorter than the interval between reports.
        Attend();

        void Work()
        {
            while (!token.IsCancellationRequested && Next() is { } next)
            {
                next.Run(token);
                Interlocked.Add(ref done, next.Steps);
            }
        }

        Work? Next()
        {
            lock (gate)
            {
                return queue.MoveNext() ? queue.Current : null;
            }
        }
    }

    public void Finish() => options.Progress?.Report(new(total, total));

    private void Attend()
    {
        if (Interlocked.Read(ref done) is var steps && steps < total)
        {
            options.Progress?.Report(new(steps, total));
            Array.ForEach(watch.TakeNotices(), notice => options.Notices?.Report(notice));
        }

        // Longer runs save less often, which bounds the number of checkpoint files.
        if (clock.Elapsed >= nextSave && steps < total)
        {
            save();
            nextSave =
                clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds / 20, SaveInterval.TotalSeconds, 60));
        }
    }
}
