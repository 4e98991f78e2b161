using System.Text;

namespace Stap.Cli.Commands;

/// <summary>Turns a full heap into a message with the cure. Left alone, the runtime aborts.</summary>
internal static class OutOfMemory
{
    /// <summary>Made in advance, as there may be no room for it later.</summary>
    public static string Message { get; } =
        $"out of memory: {GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 1_000_000} MB may be used here. "
        + "Allow more (the container's or job's limit, or DOTNET_GCHeapHardLimit), use fewer --threads, "
        + "or make the problem smaller: fewer sensors, pulses, looks or range cells.";

    public static bool Caused(Exception? fault) =>
        fault is OutOfMemoryException
        || (
            fault is AggregateException all ? all.InnerExceptions.Any(Caused) : fault is not null && Caused(fault.InnerException)
        );

    /// <summary>Covers the threads that no command waits for, such as those of timers and of plugins.</summary>
    public static void ReportFromAnyThread()
    {
        var (error, line) = (Console.OpenStandardError(), Encoding.UTF8.GetBytes($"error: {Message}{Environment.NewLine}"));
        System.Runtime.ExceptionServices.ExceptionHandling.SetUnhandledExceptionHandler(fault =>
        {
            if (Caused(fault))
            {
                error.Write(line);
                Environment.Exit(ExitCode.Failed);
            }

            return false;
        });
    }
}
