using System.Diagnostics;

namespace Stap.Conformance;

/// <summary>
/// Calls one instance from two threads, on different data. One never rests, and the other sleeps before each call, so
/// that it wakes in the middle of the first one's work even on a single processor.
/// </summary>
internal sealed class Race(Subject subject, IReadOnlyList<Probe> probes, CancellationToken cancellation)
{
    private const int LeastInterruptions = 16;
    private const int MostInterruptions = 200;
    private static readonly TimeSpan Enough = TimeSpan.FromMilliseconds(60);

    private readonly object shared = subject.Create().Instance;
    private volatile int callsOfBusyThread;
    private volatile bool isOver;
    private volatile string? failure;

    public string? Failure()
    {
        Lap[] busy = Laps(trial: 0),
            waking = Laps(trial: 1);
        var thread = new Thread(() =>
        {
            while (!isOver)
            {
                Run(busy[callsOfBusyThread % busy.Length]);
                callsOfBusyThread++;
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        Interrupt(waking);
        isOver = true;
        thread.Join();
        cancellation.ThrowIfCancellationRequested();
        return failure;
    }

    private Lap[] Laps(int trial)
    {
        var alone = subject.Create().Instance;
        return [.. probes.Select(probe => new Lap(probe.Name, probe.Prepare(trial), Outcome.Of(probe, alone, trial)))];
    }

    private void Interrupt(Lap[] laps)
    {
        var start = Stopwatch.GetTimestamp();
        for (int count = 0, seen = 0; failure is null && !cancellation.IsCancellationRequested && WantsMore(count); count++)
        {
            // On a loaded machine the other thread may not have run in between, and then nothing would be interrupted.
            do
            {
                Thread.Sleep(1);
            } while (callsOfBusyThread == seen);

            // In turn the case that the other thread is in, for buffers kept by size, and any other.
            seen = callsOfBusyThread;
            Run(laps[(count % 2 == 0 ? seen : count / 2) % laps.Length]);
        }

        bool WantsMore(int count) =>
            count < LeastInterruptions || (count < MostInterruptions && Stopwatch.GetElapsedTime(start) < Enough);
    }

    private void Run(Lap lap)
    {
        if (!new Outcome(() => lap.Call.Invoke(shared)).Matches(lap.Expected))
        {
            failure ??=
                $"two threads at once gave another result than one ({lap.Name}). "
                + "Keep buffers and other changing state in local variables.";
        }
    }

    private sealed record Lap(string Name, Call Call, Outcome Expected);
}
