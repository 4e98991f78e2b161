using Stap.Experiments;

namespace Stap.Runs;

/// <summary>The output folder of an experiment: it resumes what is there, saves progress, and publishes the results.</summary>
internal sealed class RunFolder : IDisposable
{
    private const string ResultsFile = "results.csv";
    private const string DifferencesFile = "differences.csv";
    private const string PicturesFile = "pictures.json";

    private readonly OutputFolder output;
    private readonly Checkpoint checkpoint;
    private readonly SampleStore samples;
    private readonly List<string> notes = [];

    private RunFolder(string path, SampleStore samples) => (output, checkpoint, this.samples) = (new(path), new(path), samples);

    public IReadOnlyList<string> Notes => notes;

    /// <summary>Locks the folder and restores its stored values into the samples.</summary>
    public static RunFolder Open(string path, Study study, SampleStore samples, bool overwrite)
    {
        var folder = new RunFolder(path, samples);
        try
        {
            if (!overwrite && Conflict(path, study) is { } conflict)
            {
                throw new InputException(conflict);
            }

            folder.Resume(study);
            return folder;
        }
        catch (Exception fault)
        {
            folder.Dispose();
            throw fault is IOException or UnauthorizedAccessException ? new InputException(fault.Message, fault) : fault;
        }
    }

    /// <summary>What a study would destroy in a folder, as a message, or null if it only repeats or extends what is there.</summary>
    public static string? Conflict(string path, Study study)
    {
        if (new Checkpoint(path).ReadStudy() is not { } stored)
        {
            return Leftovers(path);
        }

        var planned = study.Layout.Rows.Select(row => row.Identity).ToHashSet();
        if (stored.Layout.Rows.FirstOrDefault(row => !planned.Contains(row.Identity)) is { } lost)
        {
            return Refusal(path, $"a different study: '{lost.Algorithm}' has {lost.Metric} results there with settings that this run does not have");
        }

        return study.Manifest.Shard is null || stored.Manifest.Shard == study.Manifest.Shard
            ? null
            : Refusal(path, stored.Manifest.Shard is { } shard ? $"shard {shard} of this study" : "the whole of this study, not a shard");
    }

    /// <summary>The same for the top folder of a suite.</summary>
    public static string? SuiteConflict(string path, Manifest suite) =>
        StoredJson.Read<Manifest>(Path.Combine(path, Manifest.FileName)) is not { Kind: RunKind.Suite } stored ? Leftovers(path)
        : StudySet.MembersOf(stored).Except(StudySet.MembersOf(suite)).Any() ? Refusal(path, $"a different suite, '{stored.Name}'")
        : null;

    public static string Refusal(string path, string content) =>
        $"{path}: this folder holds {content}. Choose another --out, or add --overwrite to replace it.";

    /// <summary>The results that a finished run left in a folder.</summary>
    public static ExperimentResults Read(string path, Manifest manifest)
    {
        var differences = Path.Combine(path, DifferencesFile);
        var rows = ResultsCsv.Read(Path.Combine(path, ResultsFile));
        return rows.FirstOrDefault(row => !manifest.Metrics.ContainsKey(row.Metric)) is { } stranger
            ? throw new InputException($"{Path.Combine(path, ResultsFile)}: the metric '{stranger.Metric}' is not in {Manifest.FileName}. Run the experiment again to restore both.")
            : new(manifest, rows, File.Exists(differences) ? ResultsCsv.Read(differences) : [], ReadPictures(path));
    }

    public static Pictures? ReadPictures(string path) => StoredJson.Read<Pictures>(Path.Combine(path, PicturesFile));

    public void SaveProgress()
    {
        if (samples.Take(everything: false).ToList() is [_, ..] batches)
        {
            output.Write(checkpoint.NextFile(batches));
        }
    }

    public void Finish(ExperimentResults results, Func<ExperimentResults, IEnumerable<OutputFile>>? report)
    {
        // The values are safe before anything else is tried. One file then replaces the pieces, and drops stale values.
        var pieces = checkpoint.ValueFiles();
        output.Write(checkpoint.NextFile(samples.Take(everything: true)));
        Array.ForEach(pieces, File.Delete);

        List<OutputFile> files = [new(ResultsFile, stream => ResultsCsv.Write(stream, results.Rows))];
        if (results.Differences.Count > 0)
        {
            files.Add(new(DifferencesFile, stream => ResultsCsv.Write(stream, results.Differences)));
        }

        if (results.Pictures is { } pictures)
        {
            files.Add(new(PicturesFile, StoredJson.Write(pictures)));
        }

        output.Publish(results.Manifest, [.. files, .. report?.Invoke(results) ?? []]);
    }

    public void Dispose() => output.Dispose();

    private static string? Leftovers(string path) =>
        new[] { ResultsFile, Manifest.FileName, "report.html" }.FirstOrDefault(name => File.Exists(Path.Combine(path, name))) is { } found
            ? Refusal(path, $"a {found} of something else")
            : null;

    private void Resume(Study study)
    {
        // A failure may have come from the machine, so it is tried again.
        var shard = study.Manifest.Shard ?? Shard.Whole;
        var all = samples.Missing(shard);
        notes.AddRange(checkpoint.Restore(samples, withFailures: false).Select(path => $"{path} is damaged, so its trials were computed again."));
        if (all - samples.Missing(shard) is > 0 and var restored)
        {
            notes.Add($"Resumed {restored} of {all} values from the checkpoint.");
        }

        output.Write(Checkpoint.FileOf(study));
    }
}
