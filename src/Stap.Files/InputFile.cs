namespace Stap.Files;

/// <summary>Opens a path for reading, with a plain refusal for whatever is not a usable file.</summary>
internal static class InputFile
{
    private const int BufferBytes = 1 << 14;

    public static FileStream Open(string path)
    {
        try
        {
            CheckIsUsable(path);
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, BufferBytes);
        }
        catch (Refusal refusal)
        {
            throw refusal.At(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            var problem = $"it cannot be opened ({fault.Message.TrimEnd('.')})";
            throw new Refusal(problem, "Check the path and its permissions", fault).At(path);
        }
    }

    private static void CheckIsUsable(string path)
    {
        if (Directory.Exists(path))
        {
            throw new Refusal("it is a folder", "Name a file inside it");
        }

        if (!File.Exists(path))
        {
            throw new Refusal("there is no such file", "Check the path");
        }

        // Measured before opening: a pipe has no length either, and opening one would wait for its writer.
        var length = new FileInfo(File.ResolveLinkTarget(Path.GetFullPath(path), true)?.FullName ?? path).Length;
        if (length == 0)
        {
            throw new Refusal("it is empty, or not a regular file", "Copy or save the recording again");
        }

        ArrayLimits.FileBytes.Check(length);
    }
}
