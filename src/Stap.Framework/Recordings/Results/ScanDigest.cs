using Stap.Experiments;

namespace Stap.Recordings;

/// <summary>Folds scans into an algorithm's summary, so that none need be kept.</summary>
internal static class ScanDigest
{
    private const int MostTargets = 100;
    private const int MostProfilePoints = 1024;

    public static AlgorithmSummary With(this AlgorithmSummary summary, Scan scan, int guard)
    {
        // A target straddles two cells, and each of them has its guard.
        var reach = guard + 1;
        var strongest = StrongestLooks(scan);
        var peak = strongest.MaxBy(point => point.PowerDb)!;
        if (summary.Peak is null || peak.PowerDb > summary.Peak.PowerDb)
        {
            var rival = strongest.Where(point => Math.Abs(point.Cell - peak.Cell) > reach).MaxBy(point => point.PowerDb);
            summary = summary with { Peak = peak, MarginDb = peak.PowerDb - rival?.PowerDb ?? double.NaN };
        }

        var byCell = new Dictionary<int, Detection>();
        var count = 0;
        foreach (var detection in scan.Detections())
        {
            count++;
            byCell[detection.Cell] = byCell.GetValueOrDefault(detection.Cell) is { } known && known.PowerDb >= detection.PowerDb ? known : detection;
        }

        var targets = byCell.Values.Where(detection =>
            !Enumerable.Range(detection.Cell - reach, (2 * reach) + 1).Any(cell => byCell.GetValueOrDefault(cell)?.PowerDb > detection.PowerDb));
        return summary with
        {
            Domain = scan.Domain!.ToString(),
            Detections = summary.Detections + count,
            UnconvergedCells = summary.UnconvergedCells + scan.Unconverged.Count(unconverged => unconverged),
            Targets = [.. summary.Targets.Concat(targets).OrderByDescending(target => target.PowerDb).Take(MostTargets)],
        };
    }

    public static AlgorithmSummary WithPictures(this AlgorithmSummary summary, Scan scan, LookGrid? mapGrid, IStapFilter filter, Cpi cpi)
    {
        var strongest = StrongestLooks(scan);
        var peak = strongest.MaxBy(point => point.PowerDb)!;
        var design = FilterDesign.Checked(cpi.Train(filter, cpi.Window.Training(peak.Cell - 1))(peak.Look), cpi.Radar);
        return summary with
        {
            Profile = [.. RangeDopplerMap.Runs(scan.Cells, MostProfilePoints).Select(run => run.Select(cell => strongest[cell]).MaxBy(point => point.PowerDb)!)
                .Select(point => new ProfilePoint(point.Cell, Math.Round(point.PowerDb, 2), Math.Round(point.ThresholdDb, 2)))],
            Map = mapGrid is null ? null : RangeDopplerMap.Of(scan.Cells, mapGrid, (cell, look) => scan.Map![cell, look]),
            Pattern = new(summary.Label, design.Domain.ToString(), peak.Look, PlaneImage.Pattern(design), []),
        };
    }

    private static Detection[] StrongestLooks(Scan scan) =>
        [.. Enumerable.Range(0, scan.Cells).Select(cell => scan.At(cell, Enumerable.Range(0, scan.Search.Count).MaxBy(look => scan.Powers[cell, look])))];
}
