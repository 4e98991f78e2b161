namespace Stap.Runs;

/// <summary>Joins the shards of one study. It needs no plugins, because the shards hold every trial's values.</summary>
internal sealed class ShardMerger
{
    private readonly IReadOnlyList<string> folders;
    private readonly Study study;
    private readonly SampleStore samples;

    /// <summary>Reads and checks the shards, and writes nothing.</summary>
    public ShardMerger(IReadOnlyList<string> folders)
    {
        this.folders = folders;
        var studies = folders.Select(folder => new Checkpoint(folder).ReadStudy() is { Manifest.Shard: not null } found
            ? found
            : throw new InputException($"{folder}: this is not the folder of a shard. Name the --out folders of runs made with --shard I/N.")).ToList();
        study = studies[0] with { Manifest = studies[0].Manifest with { Shard = null } };
        CheckSet(studies);
        samples = new(study.Layout);
        foreach (var (folder, stored) in folders.Zip(studies))
        {
            new Checkpoint(folder).Restore(samples, withFailures: true);
            if (samples.Missing(stored.Manifest.Shard!) > 0)
            {
                throw new InputException($"{folder}: shard {stored.Manifest.Shard} is not finished, or its checkpoint is damaged. Run its command again.");
            }
        }
    }

    /// <summary>Whether a folder holds all values of the shard that a study describes, from the same code.</summary>
    public static bool IsFinished(string folder, Study shard)
    {
        var checkpoint = new Checkpoint(folder);
        if (checkpoint.ReadStudy() is not { } stored || stored.Manifest.Shard != shard.Manifest.Shard || Mismatch(stored.Layout, shard.Layout) is not null)
        {
            return false;
        }

        var samples = new SampleStore(shard.Layout);
        checkpoint.Restore(samples, withFailures: true);
        return samples.Missing(shard.Manifest.Shard!) == 0;
    }

    public ExperimentResults Write(RunOptions options)
    {
        if (folders.FirstOrDefault(folder => FullPath(folder) == FullPath(options.OutputFolder!)) is { } same)
        {
            throw new InputException($"{same}: this is one of the shards. Choose another --out.");
        }

        using var output = RunFolder.Open(options.OutputFolder!, study, samples, options.Overwrite);
        var results = ExperimentResults.From(study, samples, folders.Select(RunFolder.ReadPictures).FirstOrDefault(pictures => pictures is not null), []);
        output.Finish(results, options.Report);
        return results;

        static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    private static string? Mismatch(Layout first, Layout second) =>
        !first.Rows.Select(row => row with { Key = "" }).SequenceEqual(second.Rows.Select(row => row with { Key = "" })) ? "other settings or another number of trials"
        : !first.Rows.SequenceEqual(second.Rows) ? "another build of stap or of a plugin"
        : null;

    private void CheckSet(List<Study> studies)
    {
        var count = studies[0].Manifest.Shard!.Count;
        var found = new Dictionary<int, string>();
        foreach (var (folder, stored) in folders.Zip(studies))
        {
            var shard = stored.Manifest.Shard!;
            if ((shard.Count != count ? $"{shard.Count} shards, not {count}" : Mismatch(stored.Layout, study.Layout)) is { } difference)
            {
                throw new InputException($"{folder}: this shard does not match {folders[0]}: it was run with {difference}. Run all shards with one command.");
            }

            if (!found.TryAdd(shard.Index, folder))
            {
                throw new InputException($"{folder}: shard {shard} is repeated; {found[shard.Index]} is the same one. Name each shard once.");
            }
        }

        if (Enumerable.Range(1, count).Where(index => !found.ContainsKey(index)).Select(index => new Shard(index, count)).ToList() is [_, ..] missing)
        {
            throw new InputException($"{folders[0]}: of this study's shards, these are missing: {string.Join(", ", missing.Take(20))}. Run them, and name their folders too.");
        }
    }
}
