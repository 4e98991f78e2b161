using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>
/// The finished pieces of an unfinished detection, in the files of a study's checkpoint: a piece of a scan is a trial. Only
/// an index is held, so memory does not grow with the CPIs.
/// </summary>
internal sealed class ScanCheckpoint
{
    private readonly OutputFolder output;
    private readonly Checkpoint files;
    private readonly Dictionary<string, HashSet<string>> filesOfKeys = [];
    private readonly ConcurrentQueue<SampleBatch> unsaved = new();

    public ScanCheckpoint(OutputFolder output, bool isFresh)
    {
        (this.output, files) = (output, new(output.Root));
        if (isFresh)
        {
            files.Clear();
        }

        // The pieces of a damaged file are scanned again.
        foreach (var path in files.ValueFiles())
        {
            CheckpointFile.TryRead(
                path,
                batch => (CollectionsMarshal.GetValueRefOrAddDefault(filesOfKeys, batch.Key, out _) ??= []).Add(path)
            );
        }
    }

    /// <summary>The cells that were taken from the files so far.</summary>
    public long RestoredCells { get; private set; }

    /// <summary>Fills in the stored pieces of a scan, and returns the others.</summary>
    public List<int> Restore(string key, Scanner scanner)
    {
        var missing = Enumerable.Range(0, scanner.Pieces).ToHashSet();
        foreach (var path in filesOfKeys.GetValueOrDefault(key) ?? [])
        {
            CheckpointFile.TryRead(path, batch =>
            {
                foreach (var piece in batch.Samples.Where(sample => batch.Key == key && missing.Remove(sample.Trial)))
                {
                    var (first, count) = scanner.CellsOf(piece.Trial);
                    Unpack(piece.Detail!, scanner.Scan, first, count);
                    scanner.Scan.Domain = batch.Domain.Length > 0 ? batch.Domain : scanner.Scan.Domain;
                    scanner.Scan.Remark ??= batch.Remark;
                    RestoredCells += count;
                }
            });
        }

        return [.. missing.Order()];
    }

    public void Add(string key, Scanner scanner, int piece)
    {
        var (scan, (first, count)) = (scanner.Scan, scanner.CellsOf(piece));
        unsaved.Enqueue(new(key, scan.Domain, null, [new(piece, 0, true, Pack(scan, first, count))], scan.Remark));
    }

    public void Save()
    {
        List<SampleBatch> batches = [];
        while (unsaved.TryDequeue(out var batch))
        {
            batches.Add(batch);
        }

        if (batches.Count > 0)
        {
            output.Write(files.NextFile(batches));
        }
    }

    public void Clear() => files.Clear();

    private static byte[] Pack(Scan scan, int first, int count)
    {
        using var bytes = new MemoryStream();
        bytes.Write(MemoryMarshal.AsBytes(scan.Unconverged.AsSpan(first, count)));
        foreach (var levels in LevelsOf(scan, first, count))
        {
            bytes.Write(MemoryMarshal.AsBytes(levels.AsSpan()));
        }

        foreach (var weights in scan.Weights?.Skip(first * scan.Search.Count).Take(count * scan.Search.Count) ?? [])
        {
            bytes.Write(BitConverter.GetBytes(weights.Length));
            bytes.Write(MemoryMarshal.AsBytes(weights.AsSpan()));
        }

        return bytes.ToArray();
    }

    private static void Unpack(byte[] packed, Scan scan, int first, int count)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        reader.ReadExactly(MemoryMarshal.AsBytes(scan.Unconverged.AsSpan(first, count)));
        foreach (var levels in LevelsOf(scan, first, count))
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(levels.AsSpan()));
        }

        if (scan.Weights is null)
        {
            return;
        }

        foreach (ref var weights in scan.Weights.AsSpan(first * scan.Search.Count, count * scan.Search.Count))
        {
            weights = new Complex[reader.ReadInt32()];
            reader.ReadExactly(MemoryMarshal.AsBytes(weights.AsSpan()));
        }
    }

    private static IEnumerable<ArraySegment<double>> LevelsOf(Scan scan, int first, int count) =>
        from levels in new[] { scan.PowersDb, scan.ThresholdsDb, scan.AddedMapDb }.OfType<double[]>()
        let looks = levels.Length / scan.Cells
        select new ArraySegment<double>(levels, first * looks, count * looks);
}
