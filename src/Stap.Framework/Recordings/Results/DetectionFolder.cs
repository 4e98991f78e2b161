using System.Globalization;
using System.Text.Json.Nodes;
using Stap.Runs;

namespace Stap.Recordings;

/// <summary>The output folder of a detection. Rows go to disk as they come, and replace an earlier run's only at the end.</summary>
internal sealed class DetectionFolder : IDisposable
{
    private const string ProfileFile = "profile.csv";
    private const string DetectionsFile = "detections.csv";
    private const string SummaryFile = "detection.json";

    private static readonly string[] Columns = ["algorithm", "cpi", "cell", "doppler", "spatial", "power_db"];

    private readonly OutputFolder output;
    private readonly OrderedDictionary<string, string> spools = [];

    public DetectionFolder(string path) => output = new(path);

    /// <summary>Why a detection may not write to a folder, or null. An experiment's folder is refused even with --overwrite.</summary>
    public static string? Conflict(string path, Manifest manifest, string samplesHash, bool overwrite)
    {
        if (
            File.Exists(Path.Combine(path, "results.csv"))
            || new Checkpoint(path).ReadStudy() is not null
            || ReadIfWhole<Manifest>(Manifest.FileName) is { Kind: not RunKind.Detection }
        )
        {
            return $"{path}: this folder holds an experiment, which a detection never replaces. Choose another --out.";
        }

        var content = (ReadIfWhole<Manifest>(Manifest.FileName), ReadIfWhole<DetectionSummary>(SummaryFile)) switch
        {
            ({ } stored, _) when !JsonNode.DeepEquals(stored.Experiment, manifest.Experiment) => "a detection with another setup",
            ({ }, { } summary) => summary.Recording.SamplesSha256 == samplesHash ? null : "a detection in other samples",
            _ => new[] { ProfileFile, DetectionsFile, Manifest.FileName, "report.html" }
                .Where(name => File.Exists(Path.Combine(path, name)))
                .Select(name => $"a {name} of something else")
                .FirstOrDefault(),
        };
        return overwrite || content is null ? null : RunFolder.Refusal(path, content);

        T? ReadIfWhole<T>(string name)
            where T : class
        {
            try
            {
                return StoredJson.Read<T>(Path.Combine(path, name));
            }
            catch (InputException)
            {
                return null;
            }
        }
    }

    public static DetectionSummary Read(string path) =>
        StoredJson.Read<DetectionSummary>(Path.Combine(path, SummaryFile))
        ?? throw new InputException($"{path}: there is no {SummaryFile} here. Run the detection again to restore it.");

    public void StartTables()
    {
        Append(ProfileFile, stream => Csv.Write(stream, [Columns]));
        Append(DetectionsFile, stream => Csv.Write(
                stream,
                [
                    [.. Columns, "threshold_db"],
                ]
            ));
    }

    public void AddRows(string label, Scan scan)
    {
        var algorithm = Csv.Text(label);
        Append(ProfileFile, stream => Csv.Write(stream, scan.Outputs().Select(point => Row(algorithm, point))));
        Append(DetectionsFile, stream =>
            Csv.Write(stream, scan.Detections().Select(found => Row(algorithm, found).Append(Level(found.ThresholdDb))))
        );
    }

    /// <summary>Adds to a file that gets its name when the run is published.</summary>
    public void Append(string name, Action<Stream> write)
    {
        // The output folder clears files with this ending that a killed run left behind.
        spools.TryAdd(name, output[$"{name}{OutputFolder.Unfinished}"]);
        try
        {
            using var stream = new FileStream(spools[name], FileMode.Append);
            write(stream);
        }
        catch (Exception fault) when (fault is IOException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw new IOException(
                $"{output.Root}: {name} could not be written ({fault.Message.ReplaceLineEndings(" ")}). Free some space, then run again.",
                fault
            );
        }
    }

    public void Publish(Manifest manifest, DetectionSummary summary, IEnumerable<OutputFile> report) =>
        output.Publish(manifest, [.. spools.Select(spool => new OutputFile(spool.Key, stream =>
                {
                    using var source = new FileStream(
                        spool.Value,
                        FileMode.Open,
                        FileAccess.Read,
                        FileShare.Read,
                        1 << 16,
                        FileOptions.DeleteOnClose
                    );
                    source.CopyTo(stream);
                })), new(SummaryFile, StoredJson.Write(summary)), .. report]);

    public void Dispose()
    {
        spools.Values.ToList().ForEach(File.Delete);
        output.Dispose();
    }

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
