namespace Stap.Runs;

/// <summary>The output folder of a study, locked: it resumes what is there, saves progress, and publishes the results.</summary>
internal sealed class RunFolder : IDisposable
{
    public const string ResultsFile = "results.csv";
    public const string ReportFile = "report.html";

    private const string DifferencesFile = "differences.csv";
    private const string PicturesFile = "pictures.json";

    private readonly OutputFolder output;
    private readonly Checkpoint checkpoint;
    private readonly Study study;

    /// <summary>Locks the folder. A different study that is to be overwritten stays whole until this one is published.</summary>
    public RunFolder(string path, Study study, bool overwrite)
    {
        OutputFolder.RequireReplaceable(path);
        output = new(path);
        checkpoint = new(path);
        this.study = study;
        try
        {
            if (study.ConflictIn(path, overwrite: false) is null)
            {
                output.Write(Checkpoint.FileOf(study));
            }
            else if (study.ConflictIn(path, overwrite) is { } conflict)
            {
                throw new InputException(conflict);
            }
        }
        catch (Exception fault)
        {
            output.Dispose();
            if (fault is IOException or UnauthorizedAccessException)
            {
                throw new InputException(fault.Message, fault);
            }

            throw;
        }
    }

    public static string Refusal(string path, string content) =>
        $"{path}: this folder holds {content}. Choose another --out, or add --overwrite to replace it.";

    /// <summary>The results that a finished run left in a folder.</summary>
    public static ExperimentResults Read(string path, Manifest manifest)
    {
        var rows = ResultsCsv.Read(Path.Combine(path, ResultsFile));
        var differences = Path.Combine(path, DifferencesFile);
        return rows.FirstOrDefault(row => !manifest.Metrics.ContainsKey(row.Metric)) is { } stranger
            ? throw new InputException(
                $"{Path.Combine(path, ResultsFile)}: the metric '{stranger.Metric}' is not in {Manifest.FileName}. "
                    + "Run the experiment again to restore both."
            )
            : new(
                manifest,
                rows,
                manifest.Files.Contains(DifferencesFile) && File.Exists(differences) ? ResultsCsv.Read(differences) : [],
                ReadPictures(path)
            );
    }

    public static Pictures? ReadPictures(string path) => StoredJson.Read<Pictures>(Path.Combine(path, PicturesFile));

    /// <summary>Drops the stored values, so that an interrupted fresh run cannot mix them with its own.</summary>
    public void Forget() => checkpoint.Clear();

    /// <summary>Restores the stored values, and returns what the user should be told about them.</summary>
    public IReadOnlyList<string> Resume(SampleStore samples)
    {
        // A failure may have come from the machine, so it is tried again.
        var shard = study.Manifest.Shard ?? Shard.Whole;
        var all = samples.Missing(shard);
        List<string> notes =
        [
            .. checkpoint
                .Restore(samples, withFailures: false)
                .Select(path => $"{path} was damaged, so its trials were computed again."),
        ];
        if (all - samples.Missing(shard) is > 0 and var restored)
        {
            notes.Add($"Resumed {restored} of {all} values from the checkpoint.");
        }

        return notes;
    }

    public void SaveProgress(SampleStore samples)
    {
        if (samples.Take(everything: false).ToList() is [_, ..] batches)
        {
            var file = checkpoint.NextFile(batches);
            output.Write(file);
            CheckpointFile.Read(output[file.Name], saved => samples[saved.Key].Unload(saved));
        }
    }

    /// <summary>Publishes an experiment. One file of values replaces the pieces, and drops those that no row uses.</summary>
    public void Finish(
        SampleStore samples,
        ExperimentResults results,
        IEnumerable<OutputFile> attachments,
        Func<ExperimentResults, IEnumerable<OutputFile>>? report
    )
    {
        List<OutputFile> files =
        [
            checkpoint.NextFile(samples.Take(everything: true)),
            new(ResultsFile, stream => ResultsCsv.Write(stream, results.Rows)),
            .. attachments,
        ];
        if (results.Differences.Count > 0)
        {
            files.Add(new(DifferencesFile, stream => ResultsCsv.Write(stream, results.Differences)));
        }

        if (results.Pictures is { } pictures)
        {
            files.Add(new(PicturesFile, StoredJson.Write(pictures)));
        }

        Publish(results.Manifest, [.. files, .. report?.Invoke(results) ?? []]);
    }

    /// <summary>
    /// Publishes a detection, given the outline of each of its shards. Its tables hold all that its pieces did, so those go.
    /// A shard keeps its pieces and its outline in place of tables.
    /// </summary>
    public ExperimentResults FinishScan(
        SampleStore samples,
        IReadOnlyList<ScanOutline> outlines,
        IReadOnlyList<string> notes,
        Func<ExperimentResults, IEnumerable<OutputFile>>? report
    )
    {
        if (study.Manifest.Shard is not null)
        {
            Publish(
                study.Manifest,
                [checkpoint.NextFile(samples.Take(everything: true)), new(ScanOutline.FileName, StoredJson.Write(outlines[0]))]
            );
            return new(study.Manifest, [], [], null) { Detection = outlines[0].Summary, Notes = notes };
        }

        var tables = new ScanTables(output, new(study.Layout, samples, Shard.Whole, outlines[0]), outlines);
        var summary = tables.Write();
        var manifest = study.Manifest with
        {
            Warnings = [.. study.Manifest.Warnings, .. summary.Algorithms.SelectMany(tables.WarningsOf)],
        };
        var results = new ExperimentResults(manifest, [], [], null) { Detection = summary, Notes = notes };
        Publish(manifest, [new(DetectionSummary.FileName, StoredJson.Write(summary)), .. report?.Invoke(results) ?? []]);
        return results;
    }

    /// <summary>Publishes a suite's own files.</summary>
    public void FinishSuite(IEnumerable<OutputFile> report) => Publish(study.Manifest, report);

    /// <summary>Makes the folder this study's, and removes the published files of the one before.</summary>
    public void TakeOver()
    {
        output.Withdraw();
        output.Write(Checkpoint.FileOf(study));
    }

    public void Dispose() => output.Dispose();

    private void Publish(Manifest manifest, IEnumerable<OutputFile> files)
    {
        var pieces = checkpoint.ValueFiles();
        output.Publish(manifest, [Checkpoint.FileOf(study), .. files]);
        Array.ForEach(pieces, File.Delete);
    }
}
