namespace Stap.Cli.Commands;

/// <summary>
/// Collects generation 1 each second. With several threads, trials in progress survive into it and die there. The collector
/// lets them pile up by megabytes a second, and its budget for that generation cannot be set in Runtime.props.
/// </summary>
internal sealed class HeapSweeper : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly Timer timer = new(_ => GC.Collect(1), null, Interval, Interval);

    public void Dispose() => timer.Dispose();
}
