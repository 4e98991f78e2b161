using System.Collections.Concurrent;
using System.Diagnostics;

namespace Stap.Plugins.Scripts;

/// <summary>
/// One process that has loaded a script, and serves one call at a time. A byte on its standard input says that a request
/// is in the exchange, and a line with our marker on its standard output says that the reply is.
/// </summary>
internal sealed class Interpreter : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly ConcurrentDictionary<Interpreter, bool> Running = new();

    private readonly string marker = Guid.NewGuid().ToString("N");
    private readonly BlockingCollection<bool> replies = [];
    private readonly Launch launch;
    private readonly Exchange exchange;
    private readonly Process process;
    private readonly IDisposable leash;
    private readonly Thread[] listeners;
    private volatile string? lastError;
    private volatile bool isBusy;

    static Interpreter() =>
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Parallel.ForEach(Running.Keys, each => each.Dispose());

    private Interpreter(Launch launch, Exchange exchange)
    {
        (this.launch, this.exchange) = (launch, exchange);
        process = Process.Start(launch.Command(exchange, marker))!;
        leash = Leash.On(process, exchange.Folder);
        listeners = [Listen(process.StandardOutput, isErrors: false), Listen(process.StandardError, isErrors: true)];
        Running[this] = true;
        process.Exited += (_, _) =>
        {
            // Its number may soon be another process's, so the leash must not wait.
            leash.Dispose();
            replies.Add(false);
        };
        process.EnableRaisingEvents = true;
    }

    public bool IsAlive => Running.ContainsKey(this) && !process.HasExited;

    /// <summary>Starts one, and returns it with what it says once it has loaded the script.</summary>
    /// <exception cref="ComponentException">The interpreter does not start, or the script does not load.</exception>
    public static (Interpreter Interpreter, string Greeting) Start(Launch launch)
    {
        Exchange? exchange = null;
        Interpreter? interpreter = null;
        try
        {
            interpreter = new(launch, exchange = new(launch.Language.Extension));
            return (interpreter, interpreter.Await(launch.SecondsToStart, "as it started").Text);
        }
        catch (Exception fault)
        {
            ((IDisposable?)interpreter ?? exchange)?.Dispose();
            throw fault as ComponentException
                ?? new($"{launch.FileName}: {launch.Program} cannot be started ({fault.Message}). Check it, and TMPDIR.");
        }
    }

    public SplitMatrix Call(Request request)
    {
        exchange.Write(request);
        lastError = null;
        try
        {
            process.StandardInput.BaseStream.WriteByte((byte)'.');
            process.StandardInput.BaseStream.Flush();
        }
        catch (IOException)
        {
            // It has just ended, which the wait reports.
        }

        return Await(launch.SecondsToCall, "in a call").Result;
    }

    /// <summary>An idle one is let end by itself, so that the script's files are flushed.</summary>
    public void Dispose()
    {
        if (!Running.TryRemove(this, out _))
        {
            return;
        }

        process.StandardInput.BaseStream.Dispose();
        if (isBusy || !process.WaitForExit(Grace))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(Grace);
        }

        leash.Dispose();
        Array.ForEach(listeners, listener => listener.Join(Grace));
        exchange.Dispose();
    }

    private Reply Await(double seconds, string when)
    {
        isBusy = true;
        var isInTime = replies.TryTake(out var hasReplied, (int)Math.Min(seconds * 1000, int.MaxValue));
        if (!hasReplied)
        {
            Dispose();
            var problem = isInTime
                ? $"{launch.Program} ended with exit code {process.ExitCode} {when}"
                    + (lastError is null ? "" : $". It wrote: {lastError.Trim()}")
                : FormattableString.Invariant($"it was stopped after {seconds} s {when}. ")
                    + $"If it needs longer, set {Launch.TimeLimitVariable} to more seconds";
            throw new ComponentException($"{launch.FileName}: {problem}");
        }

        isBusy = false;
        var reply = exchange.Read();
        return reply.Status switch
        {
            Status.Done => reply,
            Status.Skipped => throw new NotApplicableException(reply.Text),
            _ => throw new ComponentException(reply.Text),
        };
    }

    // After a crash, the line of the traceback that is in the script says more than the last one.
    private bool NamesScript(string? line) => line?.Contains(launch.FileName, StringComparison.Ordinal) == true;

    private Thread Listen(StreamReader output, bool isErrors)
    {
        var listener = new Thread(() =>
        {
            using (output)
            {
                foreach (var line in Transcript.LinesOf(output.BaseStream))
                {
                    if (line == marker)
                    {
                        replies.Add(true);
                        continue;
                    }

                    lastError = isErrors && (NamesScript(line) || !NamesScript(lastError)) ? line : lastError;
                    launch.Transcript.Print(line);
                }
            }
        })
        {
            IsBackground = true,
        };
        listener.Start();
        return listener;
    }
}
