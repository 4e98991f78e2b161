using System.Text;

namespace Stap.Plugins.Scripts;

/// <summary>Passes a script's prints on to standard error, as plain text, until there have been enough to debug it.</summary>
internal sealed class Transcript(string fileName)
{
    private const int MostLines = 200;
    private const int LongestLine = 2000;
    private const int MostFailures = 5;
    private const string Warning = "warning: ";

    private readonly Lock gate = new();
    private readonly HashSet<string> warnings = [];
    private readonly HashSet<string> failures = [];
    private int printed;

    /// <summary>The lines that are not empty. One without an end is cut up, so that it cannot fill the memory.</summary>
    public static IEnumerable<string> LinesOf(Stream output)
    {
        var chunk = new byte[4096];
        var line = new byte[LongestLine];
        var length = 0;
        for (int count; (count = output.Read(chunk)) > 0;)
        {
            for (var i = 0; i < count; i++)
            {
                var isEnd = chunk[i] is (byte)'\n' or (byte)'\r';
                if (!isEnd)
                {
                    line[length++] = chunk[i];
                }

                if (length == LongestLine || (isEnd && length > 0))
                {
                    yield return Encoding.UTF8.GetString(line, 0, length);
                    length = 0;
                }
            }
        }

        if (length > 0)
        {
            yield return Encoding.UTF8.GetString(line, 0, length);
        }
    }

    public static string Plain(string line) => string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>A warning is shown once, however many calls and interpreters give it.</summary>
    public void Print(string line)
    {
        lock (gate)
        {
            if (printed <= MostLines && (!line.StartsWith(Warning, StringComparison.Ordinal) || warnings.Add(line)))
            {
                Tell(++printed <= MostLines ? line : "(its later prints are not shown)");
            }
        }
    }

    public void Warn(string text) => Print(Warning + text);

    /// <summary>Lines of our own, which stay together and are never cut off.</summary>
    public void Tell(string? text)
    {
        var lines = text?.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        Console.Error.Write(string.Concat(lines.Select(line => $"{fileName}: {Plain(line)}{Environment.NewLine}")));
    }

    /// <summary>Counts from 1. It is null for a failure that was met before, and once there have been enough.</summary>
    public int? NumberOfNewFailure(string problem)
    {
        lock (gate)
        {
            return failures.Count < MostFailures && failures.Add(problem) ? failures.Count : null;
        }
    }
}
