using System.Text.Json.Nodes;

namespace Stap.Runs;

/// <summary>What a folder is computing: checkpoint/study.json. A suite's own folder has no rows.</summary>
internal sealed record Study(Manifest Manifest, Layout Layout)
{
    /// <summary>The subfolders of a suite, in order.</summary>
    public static IEnumerable<string> MembersOf(Manifest suite) =>
        (suite.Experiment["studies"] as JsonArray)?.Select(name => Path.GetFileName($"{name}")) ?? [];

    public static string? FirstConflict(IEnumerable<(string Folder, Study Study)> targets) =>
        targets.Select(target => target.Study.ConflictIn(target.Folder)).FirstOrDefault(conflict => conflict is not null);

    public Study For(Shard? shard) => this with { Manifest = Manifest with { Shard = shard } };

    /// <summary>Why this study's values cannot be joined with another's, or null if they can.</summary>
    public string? Mismatch(Study other) =>
        !MembersOf(Manifest).SequenceEqual(MembersOf(other.Manifest)) ? "another list of studies"
        : Manifest.Data?.SamplesSha256 != other.Manifest.Data?.SamplesSha256 ? "other samples"
        : WithoutCode(Layout) != WithoutCode(other.Layout) ? "other settings or another number of trials"
        : !Layout.Rows.SequenceEqual(other.Layout.Rows) ? "another build of stap or of a plugin"
        : null;

    /// <summary>
    /// What this study would destroy in a folder, as a message, or null if it only repeats or extends what is there.
    /// </summary>
    public string? ConflictIn(string folder) => ForeignContent(folder) is { } content ? RunFolder.Refusal(folder, content) : null;

    /// <summary>Whether a folder holds the published results of exactly this study, and all values behind them.</summary>
    public bool IsFinishedIn(string folder)
    {
        var checkpoint = new Checkpoint(folder);
        if (
            Manifest.PublishedIn(folder) is not { } published
            || published.Shard != Manifest.Shard
            || !JsonNode.DeepEquals(published.Experiment, Manifest.Experiment)
            || !published.Files.All(name => File.Exists(Path.Combine(folder, name)))
            || checkpoint.ReadStudy() is not { } stored
            || Mismatch(stored) is not null
        )
        {
            return false;
        }

        var samples = new SampleStore(Layout);
        checkpoint.Restore(samples, withFailures: true);
        return samples.Missing(Manifest.Shard ?? Shard.Whole) == 0;
    }

    private static string WithoutCode(Layout layout) =>
        StoredJson.Write(layout with { Rows = [.. layout.Rows.Select(row => row with { Key = "" })] });

    private string? ForeignContent(string folder)
    {
        var checkpoint = new Checkpoint(folder);
        var (stored, published) = (checkpoint.ReadStudy(), Manifest.PublishedIn(folder));
        if (
            new[] { published, stored?.Manifest }.FirstOrDefault(found => found is not null && found.Kind != Manifest.Kind) is
            { } other
        )
        {
            return $"the {other.Kind.ToString().ToLowerInvariant()} '{other.Name}'";
        }

        if (stored is null)
        {
            var found = Array.Find([RunFolder.ResultsFile, Manifest.FileName, RunFolder.ReportFile], name =>
                File.Exists(Path.Combine(folder, name))
            );
            return checkpoint.HasStudy ? "a damaged checkpoint/study.json, so its study is unknown"
                : found is null ? null
                : $"a {found} with no checkpoint to say which study it is from";
        }

        var planned = Layout.Rows.Select(row => row.Identity).ToHashSet();
        return stored.Layout.Rows.FirstOrDefault(row => !planned.Contains(row.Identity)) is { } lost
                ? stored.Manifest.Data is { } data && data.SamplesSha256 != Manifest.Data?.SamplesSha256
                    ? $"a study of other samples, which came from a file named {data.File}"
                    : $"a different study: '{lost.Algorithm}' has {lost.Metric} results there with settings that this run "
                        + "does not have"
            : MembersOf(stored.Manifest).Except(MembersOf(Manifest)).Any() ? $"a different suite, '{stored.Manifest.Name}'"
            : Manifest.Shard is null || stored.Manifest.Shard == Manifest.Shard ? null
            : stored.Manifest.Shard is { } shard ? $"shard {shard} of this study"
            : "the whole of this study, not a shard";
    }
}
