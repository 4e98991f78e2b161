using System.Globalization;
using System.Text.Json.Nodes;
using Stap.Runs;

namespace Stap.Recordings;

/// <summary>
/// The output folder of a detection. Rows go to disk as they come, and replace an earlier run's only at the end.
/// </summary>
internal sealed class DetectionFolder : IDisposable
{
    private const string ProfileFile = "profile.csv";
    private const string DetectionsFile = "detections.csv";
    private const string SummaryFile = "detection.json";

    private static readonly string[] Columns = ["algorithm", "cpi", "cell", "doppler", "spatial", "power_db"];

    private readonly OutputFolder output;

    public DetectionFolder(string path) => output = new(path);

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

    public void StartTables()
    {
        Append(ProfileFile, stream => Csv.Write(stream, [Columns]));
        string[] withThreshold = [.. Columns, "threshold_db"];
        Append(DetectionsFile, stream => Csv.Write(stream, [withThreshold]));
    }

    public void AddRows(string label, Scan scan)
    {
        var algorithm = Csv.Text(label);
        Append(ProfileFile, stream => Csv.Write(stream, scan.Outputs().Select(point => Row(algorithm, point))));
        Append(DetectionsFile, stream =>
            Csv.Write(stream, scan.Detections().Select(found => Row(algorithm, found).Append(Level(found.ThresholdDb))))
        );
    }

    public void Append(string name, Action<Stream> write) => output.Append(name, write);

    public void Publish(Manifest manifest, DetectionSummary summary, IEnumerable<OutputFile> report) =>
        output.Publish(manifest, [new(SummaryFile, StoredJson.Write(summary)), .. report]);

    public void Dispose() => output.Dispose();

    private static string[] Row(string algorithm, CellOutput point) =>
        [
            algorithm,
            Csv.Number(point.Cpi),
            Csv.Number(point.Cell),
            Csv.Number(point.Look.Doppler),
            Csv.Number(point.Look.Spatial),
            Level(point.PowerDb),
        ];

    private static string Level(double decibels) => decibels.ToString("0.######", CultureInfo.InvariantCulture);
}
