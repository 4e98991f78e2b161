namespace Stap.Runs;

/// <summary>The checkpoint of a run folder: study.json, and numbered files of trial values.</summary>
internal sealed class Checkpoint(string runFolder)
{
    private const string Folder = "checkpoint";
    private const string StudyFile = $"{Folder}/study.json";

    private int? lastNumber;

    public static OutputFile FileOf(Study study) => new(StudyFile, StoredJson.Write(study));

    public Study? ReadStudy() => StoredJson.Read<Study>(Path.Combine(runFolder, StudyFile));

    /// <summary>Restores all stored values, and returns the files that were too damaged to use.</summary>
    public IReadOnlyList<string> Restore(SampleStore samples, bool withFailures) =>
        [.. ValueFiles().Where(path => !CheckpointFile.TryRead(path, batch => samples.Restore(batch, withFailures)))];

    /// <summary>A file under a name that no earlier one has.</summary>
    public OutputFile NextFile(IEnumerable<SampleBatch> batches)
    {
        lastNumber = (lastNumber ?? ValueFiles().Select(path => int.TryParse(Path.GetFileNameWithoutExtension(path), out var number) ? number : 0).Append(0).Max()) + 1;
        return new($"{Folder}/{lastNumber:D6}{CheckpointFile.Extension}", stream => CheckpointFile.Write(stream, batches));
    }

    public string[] ValueFiles() => Path.Combine(runFolder, Folder) is var path && Directory.Exists(path)
        ? [.. Directory.GetFiles(path, $"*{CheckpointFile.Extension}").Order(StringComparer.Ordinal)]
        : [];
}
