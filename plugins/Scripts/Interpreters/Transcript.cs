namespace Stap.Plugins.Scripts;

/// <summary>Passes a script's prints on to standard error, as plain text, until there have been enough to debug it.</summary>
internal sealed class Transcript(string fileName)
{
    private const int MostLines = 200;
    private const int LongestLine = 2000;

    private long printed;

    /// <summary>The lines that are not empty. One without an end is cut up, so that it cannot fill the memory.</summary>
    public static IEnumerable<string> LinesOf(Stream output)
    {
        var (chunk, line, length) = (new byte[4096], new byte[LongestLine], 0);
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
                    yield return Plain(line.AsSpan(0, length));
                    length = 0;
                }
            }
        }

        if (length > 0)
        {
            yield return Plain(line.AsSpan(0, length));
        }
    }

    public void Print(string line)
    {
        var number = Interlocked.Increment(ref printed);
        if (number <= MostLines + 1)
        {
            Console.Error.WriteLine($"{fileName}: {(number <= MostLines ? line : "(its later prints are not shown)")}");
        }
    }

    private static string Plain(ReadOnlySpan<byte> line) =>
        string.Concat(System.Text.Encoding.UTF8.GetString(line).Select(letter => char.IsControl(letter) ? ' ' : letter));
}
