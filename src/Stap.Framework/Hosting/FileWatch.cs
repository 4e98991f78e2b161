namespace Stap.Hosting;

/// <summary>The declared files of all components that some options use. A value counts only if they outlasted it.</summary>
internal sealed class FileWatch(params object[] options)
{
    private readonly FileStamp[] stamps =
    [
        .. options.SelectMany(ResolvedOptions.Parts).SelectMany(part => part.Files?.Stamps ?? []).Distinct(),
    ];

    /// <summary>The fault for a value that was just computed, or null if it may be kept.</summary>
    public Exception? Change() =>
        Array.Find(stamps, stamp => !stamp.IsCurrent) is { } changed
            ? new ComponentException($"{changed.Path} changed during the run. Run the same command again.")
            : null;
}
