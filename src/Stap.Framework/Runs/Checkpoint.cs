namespace Stap.Runs;

/// <summary>The checkpoint of a run folder: study.json, and numbered files of trial values.</summary>
internal sealed class Checkpoint(string runFolder)
{
    public const string Folder = "checkpoint";

    private const string StudyFile = $"{Folder}/study.json";

    private int? lastNumber;

    public bool HasStudy => File.Exists(Path.Combine(runFolder, StudyFile));

    public static OutputFile FileOf(Study study) => new(StudyFile, StoredJson.Write(study));

    /// <summary>Null if it is missing or damaged.</summary>
    public Study? ReadStudy() =>
        StoredJson.ReadIfWhole<Study>(Path.Combine(runFolder, StudyFile)) is { } study && study.Layout.IsSound() ? study : null;

    /// <summary>Restores all stored values, and returns the files that were too damaged to use.</summary>
    public IReadOnlyList<string> Restore(SampleStore samples, bool withFailures)
    {
        // A failure in an older file may have been tried again since.
        var files = ValueFiles();
        return
        [
            .. files.Where(path =>
                !CheckpointFile.TryRead(path, batch => samples.Restore(batch, withFailures && path == files[^1]))
            ),
        ];
    }

    /// <summary>A file under a name that no earlier one has.</summary>
    public OutputFile NextFile(IEnumerable<SampleBatch> batches)
    {
        lastNumber = (lastNumber ?? ValueFiles().Select(NumberOf).LastOrDefault()) + 1;
        return new($"{Folder}/{lastNumber:D6}{CheckpointFile.Extension}", stream => CheckpointFile.Write(stream, batches));
    }

    /// <summary>Deletes all values, and the folder too if nothing else is in it.</summary>
    public void Clear()
    {
        Array.ForEach(ValueFiles(), File.Delete);
        if (
            Path.Combine(runFolder, Folder) is var path
            && Directory.Exists(path)
            && !Directory.EnumerateFileSystemEntries(path).Any()
        )
        {
            Directory.Delete(path);
        }
    }

    /// <summary>Oldest first.</summary>
    public string[] ValueFiles() =>
        Path.Combine(runFolder, Folder) is var path && Directory.Exists(path)
            ? [.. Directory.GetFiles(path, $"*{CheckpointFile.Extension}").Where(file => NumberOf(file) > 0).OrderBy(NumberOf)]
            : [];

    private static int NumberOf(string path) => int.TryParse(Path.GetFileNameWithoutExtension(path), out var number) ? number : 0;
}
