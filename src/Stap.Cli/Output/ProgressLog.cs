using System.Diagnostics;

namespace Stap.Cli.Output;

/// <summary>Progress for a file or a pipe: a line now and then, at growing intervals.</summary>
internal sealed class ProgressLog(Terminal terminal, string title) : IProgress<RunProgress>
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan next = TimeSpan.FromSeconds(2);

    public void Report(RunProgress value)
    {
        if (value.Done == value.Total)
        {
            terminal.Note($"{title}: 100% in {clock.Elapsed.TotalSeconds:F1} s");
        }
        else if (clock.Elapsed >= next && value.Done > 0)
        {
            var left = clock.Elapsed * (value.Total - value.Done) / value.Done;
            terminal.Note($"{title}: {100 * value.Done / value.Total}%, {(int)left.TotalHours}:{left:mm\\:ss} left");
            next = clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(clock.Elapsed.TotalSeconds, 5, 300));
        }
    }
}
