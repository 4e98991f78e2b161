namespace Stap.Runs;

/// <summary>A folder that this process alone writes to, and only atomically.</summary>
internal sealed class OutputFolder : IDisposable
{
    private const string LockName = ".lock";
    private const string Unfinished = ".stap-partial";

    private readonly FileStream heldLock;
    private readonly OrderedDictionary<string, string> spools = [];

    /// <summary>Creates and locks the folder. The system drops the lock when the process ends, however it ends.</summary>
    public OutputFolder(string root)
    {
        Root = root;
        try
        {
            Directory.CreateDirectory(root);
            heldLock = Lock();
            foreach (var leftover in Directory.GetFiles(root, $"*{Unfinished}"))
            {
                File.Delete(leftover);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            heldLock?.Dispose();
            throw new InputException(
                $"{root}: this folder cannot be written ({fault.Message}). "
                    + "Check its permissions and free space, or choose another --out.",
                fault
            );
        }
    }

    public string Root { get; }

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Writes all files under other names first, so that a full disk leaves every earlier one as it was.</summary>
    /// <exception cref="IOException">With a message for the user.</exception>
    public void Write(params IEnumerable<OutputFile> files) => Write(files, () => { });

    /// <summary>Adds to a file that is too long to hold, and that gets its name when the run is published.</summary>
    /// <exception cref="IOException">With a message for the user.</exception>
    public void Append(string name, Action<Stream> write)
    {
        spools.TryAdd(name, this[$"{name}{Unfinished}"]);
        Explaining(() =>
        {
            using var stream = new FileStream(spools[name], FileMode.Append);
            write(stream);
        });
    }

    /// <summary>
    /// Replaces the files of the run before. Its run.json goes first and the new one comes last, so a run.json never
    /// stands beside another run's results.
    /// </summary>
    public void Publish(Manifest manifest, IReadOnlyList<OutputFile> files)
    {
        string[] names = [.. spools.Keys, .. files.Select(file => file.Name).Where(IsAtTop)];
        OutputFile description = new(Manifest.FileName, StoredJson.Write(manifest with { Files = names }, indented: true));
        Explaining(() => spools.Values.ToList().ForEach(FlushToDisk));
        Write([.. files, description], whenStaged: () =>
        {
            Withdraw(names);
            foreach (var (name, spool) in spools)
            {
                File.Move(spool, this[name], overwrite: true);
            }
        });
    }

    /// <summary>Removes run.json and the files that it lists, apart from those named.</summary>
    public void Withdraw(params string[] kept)
    {
        var listed = Manifest.PublishedIn(Root)?.Files ?? [];
        var names = listed.Except(kept).Append(Manifest.FileName);
        foreach (var name in names.Where(name => IsAtTop(name) && File.Exists(this[name])))
        {
            File.Delete(this[name]);
        }
    }

    public void Dispose()
    {
        DeleteThoseLeft(spools.Values);
        heldLock.Dispose();
    }

    private static bool IsAtTop(string name) => name is not null && name == Path.GetFileName(name);

    private static void FlushToDisk(string path)
    {
        using var file = File.OpenHandle(path, access: FileAccess.Write);
        RandomAccess.FlushToDisk(file);
    }

    private static void DeleteThoseLeft(IEnumerable<string> paths) => paths.Where(File.Exists).ToList().ForEach(File.Delete);

    private void Write(IEnumerable<OutputFile> files, Action whenStaged)
    {
        var staged = new List<(string Temporary, string Final)>();
        try
        {
            Explaining(() =>
            {
                foreach (var file in files)
                {
                    staged.Add((this[$"{staged.Count}{Unfinished}"], this[file.Name]));
                    Directory.CreateDirectory(Path.GetDirectoryName(staged[^1].Final)!);
                    using var stream = File.Create(staged[^1].Temporary);
                    file.Write(stream);
                    stream.Flush(flushToDisk: true);
                }

                whenStaged();
                staged.ForEach(file => File.Move(file.Temporary, file.Final, overwrite: true));
            });
        }
        finally
        {
            DeleteThoseLeft(staged.Select(file => file.Temporary));
        }
    }

    private void Explaining(Action write)
    {
        try
        {
            write();
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The last of these is how the runtime reports a quota on file size.
            throw new IOException(
                $"{Root}: writing failed ({fault.Message.ReplaceLineEndings(" ")}). Earlier results are whole. "
                    + "Free some space or check the permissions, then run the same command again.",
                fault
            );
        }
    }

    private FileStream Lock()
    {
        try
        {
            return new(this[LockName], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException fault) when ((fault.HResult & 0xFFFF) is 11 or 32 or 35)
        {
            // EWOULDBLOCK on Linux, a sharing violation on Windows, and EWOULDBLOCK on macOS.
            throw new InputException($"{Root}: another run is using this folder. Wait for it, or choose another --out.", fault);
        }
    }
}
