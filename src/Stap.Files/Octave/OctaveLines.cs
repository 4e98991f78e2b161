using System.Text;

namespace Stap.Files;

/// <summary>Moves through the <c># key: value</c> lines of a text file, and quickly past the data between them.</summary>
internal sealed class OctaveLines(Stream file)
{
    private readonly byte[] buffer = new byte[1 << 13];

    public long Position { get; private set; }

    /// <summary>Goes on to the next line with a key, and takes its value. Null at the end, or at the other key.</summary>
    public string? Find(string key, string? before = null)
    {
        while (SkipData() < file.Length)
        {
            var start = Position;
            var line = Line();
            if (ValueOf(line, key) is { } value)
            {
                return value;
            }

            if (before is not null && ValueOf(line, before) is not null)
            {
                Position = start;
                break;
            }
        }

        return null;
    }

    /// <summary>The value of the very next line, which is taken only if it has the key.</summary>
    public string? Take(string key)
    {
        var start = Position;
        var value = Next() is [(byte)'#', ..] ? ValueOf(Line(), key) : null;
        Position = value is null ? start : Position;
        return value;
    }

    public string Line()
    {
        var start = Position;
        Position = Math.Min(file.Length, After("\n"u8, start));
        return Encoding.UTF8.GetString(file.ReadAt(start, Position - start)).TrimEnd();
    }

    /// <summary>Passes so many bytes, and the rest of their line.</summary>
    public void Skip(long bytes)
    {
        Position += bytes <= file.Length - Position ? bytes : throw Refusal.Truncated();
        Line();
    }

    /// <summary>Goes on to the next line that starts with #, or to the end, and returns that position.</summary>
    public long SkipData() =>
        Position = Next() is [(byte)'#', ..] or [0xEF, 0xBB, 0xBF, ..]
            ? Position
            : Math.Min(file.Length, After("\n#"u8, Position) - 1);

    private static string? ValueOf(string line, string key) =>
        line.TrimStart('\uFEFF') is var text && text.StartsWith($"# {key}:", StringComparison.Ordinal)
            ? text[(key.Length + 3)..].Trim()
            : null;

    private byte[] Next() => file.ReadAt(Position, Math.Min(3, file.Length - Position));

    /// <summary>The position that follows the next such bytes, or one past the file's end.</summary>
    private long After(ReadOnlySpan<byte> sought, long from)
    {
        for (var start = from; start < file.Length; start += buffer.Length - sought.Length)
        {
            file.Position = start;
            var count = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (buffer.AsSpan(0, count).IndexOf(sought) is >= 0 and var index)
            {
                return start + index + sought.Length;
            }
        }

        return file.Length + 1;
    }
}
