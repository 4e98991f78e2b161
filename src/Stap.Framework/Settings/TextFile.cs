using System.Text;

namespace Stap.Settings;

/// <summary>Reads text as people save it.</summary>
internal static class TextFile
{
    /// <summary>Bytes that are not valid in the encoding become U+FFFD, which is harmless in a comment.</summary>
    public static string Read(string path, long mostBytes = Limits.TextFileBytes)
    {
        using var bytes = new MemoryStream();
        try
        {
            // Excel keeps a table open for writing, and Windows then refuses a reader that does not allow that.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

            // Pipes have no length, so the limit is checked while reading.
            var buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer)) > 0 && bytes.Length <= mostBytes;)
            {
                bytes.Write(buffer, 0, count);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var problem =
                Directory.Exists(path) ? "this is a folder. Name a file."
                : !File.Exists(path) ? "there is no such file. Check the path."
                : $"cannot be read ({fault.Message}). Check its permissions.";
            throw new InputException($"{path}: {problem}", fault);
        }

        if (bytes.Length > mostBytes)
        {
            throw new InputException(
                $"{path}: larger than the limit of {mostBytes >> 20} MB for such a file. Check that it is the right one."
            );
        }

        bytes.Position = 0;
        using var reader = new StreamReader(
            bytes,
            UnmarkedEncoding(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)),
            detectEncodingFromByteOrderMarks: true
        );
        return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
    }

    // YAML and JSON start with an ASCII character, so its zero byte gives UTF-16 away.
    private static Encoding UnmarkedEncoding(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
}
