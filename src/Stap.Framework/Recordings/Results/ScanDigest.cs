using Stap.Experiments;

namespace Stap.Recordings;

/// <summary>What a summary takes from one scan, so that no scan need be kept.</summary>
internal sealed class ScanDigest
{
    private const int MostTargets = 100;
    private const int MostProfilePoints = 1024;

    private readonly Scan scan;
    private readonly Cpi cpi;
    private readonly CellOutput[] clearest;
    private readonly CellOutput peak;
    private readonly double marginDb;

    public ScanDigest(Scan scan, Cpi cpi)
    {
        (this.scan, this.cpi) = (scan, cpi);
        clearest = [.. Enumerable.Range(0, scan.Cells).Select(cell => scan.OutputsOf(cell).MaxBy(Clarity)!)];
        var best = clearest.MaxBy(Clarity)!.Look;
        var look = Enumerable.Range(0, scan.Search.Count).First(index => scan.Search[index] == best);
        CellOutput[] profile = [.. Enumerable.Range(0, scan.Cells).Select(cell => scan.At(cell, look))];
        peak = profile.MaxBy(output => output.PowerDb)!;
        marginDb =
            peak.PowerDb
                - profile.Where(output => Math.Abs(output.Cell - peak.Cell) > Reach).Max(output => (double?)output.PowerDb)
            ?? double.NaN;
    }

    /// <summary>How far a cell's neighbours go: a target straddles two cells, and each of them has its guard.</summary>
    private int Reach => cpi.Window.Guard + 1;

    public AlgorithmSummary AddTo(AlgorithmSummary summary)
    {
        var targets = clearest.Where(
            (output, cell) =>
                output.ExcessDb() > 0
                && clearest[Math.Max(0, cell - Reach)..Math.Min(scan.Cells, cell + Reach + 1)].MaxBy(Clarity) == output
        );
        var isBest = summary.Peak is null || Clarity(peak).CompareTo(Clarity(summary.Peak)) > 0;
        return (isBest ? summary with { Peak = peak, MarginDb = marginDb } : summary) with
        {
            Domain = scan.Domain!.ToString(),
            Detections = summary.Detections + scan.Detections().Count(),
            UnconvergedCells = summary.UnconvergedCells + scan.Unconverged.Count(unconverged => unconverged),
            Targets = [.. summary.Targets.Concat(targets).OrderByDescending(Clarity).Take(MostTargets)],
        };
    }

    public AlgorithmSummary AddPicturesTo(AlgorithmSummary summary, LookGrid? mapGrid, IStapFilter filter)
    {
        var design = FilterDesign.Checked(cpi.Train(filter, cpi.Window.Training(peak.Cell - 1))(peak.Look), cpi.Radar);
        return summary with
        {
            Profile =
            [
                .. RangeDopplerMap
                    .Runs(scan.Cells, MostProfilePoints)
                    .Select(run => run.Select(cell => clearest[cell]).MaxBy(Clarity)!)
                    .Select(output => new ProfilePoint(
                        output.Cell,
                        Math.Round(output.PowerDb, 2),
                        Math.Round(output.ThresholdDb, 2)
                    )),
            ],
            Map = mapGrid is null ? null : RangeDopplerMap.Of(scan.Cells, mapGrid, (cell, look) => scan.Map![cell, look]),
            Pattern = new(summary.Label, design.Domain.ToString(), peak.Look, PlaneImage.Pattern(design), []),
        };
    }

    // The power decides where there are no reference cells, and so no thresholds.
    private static (double, double) Clarity(CellOutput output) => (output.ExcessDb(), output.PowerDb);
}
