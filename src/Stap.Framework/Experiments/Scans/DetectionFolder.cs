using System.Text.Json.Nodes;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>
/// The output folder of a detection. Rows go to disk as they come, and replace an earlier run's only at the end.
/// </summary>
internal sealed class DetectionFolder : IDisposable
{
    private const string ProfileFile = "profile.csv";
    private const string DetectionsFile = "detections.csv";
    private const string SummaryFile = "detection.json";

    private readonly OutputFolder output;

    public DetectionFolder(string path, bool isFresh)
    {
        OutputFolder.RequireReplaceable(path);
        output = new(path);
        try
        {
            Checkpoint = new(output, isFresh);
            Append(ProfileFile, stream => ScanCsv.WriteHeader(stream, withThreshold: false));
            Append(DetectionsFile, stream => ScanCsv.WriteHeader(stream, withThreshold: true));
        }
        catch
        {
            output.Dispose();
            throw;
        }
    }

    public ScanCheckpoint Checkpoint { get; }

    /// <summary>
    /// Why a detection may not write to a folder, or null. An experiment's folder is refused even with --overwrite.
    /// </summary>
    public static string? Conflict(string path, Manifest manifest, string samplesHash, bool overwrite)
    {
        var published = Manifest.PublishedIn(path);
        if (
            Holds(RunFolder.ResultsFile)
            || new Checkpoint(path).ReadStudy() is not null
            || published is { Kind: not RunKind.Detection }
        )
        {
            return $"{path}: this folder holds an experiment, which a detection never replaces. Choose another --out.";
        }

        var content = (published, StoredJson.ReadIfWhole<DetectionSummary>(Path.Combine(path, SummaryFile))) switch
        {
            ({ } stored, _) when !JsonNode.DeepEquals(stored.Experiment, manifest.Experiment) => "a detection with another setup",
            ({ }, { } summary) => summary.Recording.SamplesSha256 == samplesHash ? null : "a detection in other samples",
            _ => new[] { ProfileFile, DetectionsFile, Manifest.FileName, RunFolder.ReportFile }
                .Where(Holds)
                .Select(name => $"a {name} of something else")
                .FirstOrDefault(),
        };
        return overwrite || content is null ? null : RunFolder.Refusal(path, content);

        bool Holds(string name) => File.Exists(Path.Combine(path, name));
    }

    public static DetectionSummary Read(string path) =>
        StoredJson.Read<DetectionSummary>(Path.Combine(path, SummaryFile))
        ?? throw new InputException($"{path}: there is no {SummaryFile} here. Run the detection again to restore it.");

    public void AddRows(string label, Scan scan)
    {
        Append(ProfileFile, stream => ScanCsv.WriteRows(stream, label, scan, detectionsOnly: false));
        Append(DetectionsFile, stream => ScanCsv.WriteRows(stream, label, scan, detectionsOnly: true));
    }

    public void Append(string name, Action<Stream> write) => output.Append(name, write);

    /// <summary>The tables hold all that the checkpoint did, so it goes.</summary>
    public void Publish(Manifest manifest, DetectionSummary summary, IEnumerable<OutputFile> report)
    {
        output.Publish(manifest, [new(SummaryFile, StoredJson.Write(summary)), .. report]);
        Checkpoint.Clear();
    }

    public void Dispose() => output.Dispose();
}
