using System.Buffers;
using System.Runtime.InteropServices;
using Stap.Pipeline;

namespace Stap.Sinks;

/// <summary>
/// One piece of a scan, as numbers: for each cell that has data, its index and then what a subclass writes.
/// docs/run-folders.md gives the stored forms.
/// </summary>
internal abstract class ScanSink : Sink
{
    private readonly ArrayBufferWriter<double> numbers = new();

    public override (double Value, byte[]? Detail) Result() => (0, MemoryMarshal.AsBytes(numbers.WrittenSpan).ToArray());

    public override void Add(CellResponse cell)
    {
        Domain ??= cell.DomainAt(0);
        Next(1)[0] = cell.Index;
        Write(cell);
    }

    protected static ReadOnlySpan<double> NumbersOf(byte[] piece) => MemoryMarshal.Cast<byte, double>(piece);

    protected abstract void Write(CellResponse cell);

    /// <summary>Room for the next numbers.</summary>
    protected Span<double> Next(int count)
    {
        var room = numbers.GetSpan(count)[..count];
        numbers.Advance(count);
        return room;
    }
}

/// <summary>
/// Whether the solver converged, the outputs and the thresholds at all looks in dB, and then the number of the cell's sources
/// and each of them.
/// </summary>
internal sealed class LevelSink(Part<IDetector> detector, double falseAlarmRate) : ScanSink
{
    private (FilteredSwath Swath, int FirstCell)? lastBlock;
    private double[] thresholdsDb = [];

    private Decider Decider => field ??= new(detector.Component, falseAlarmRate, Remarks);

    public static void Read(byte[] piece, Scan scan)
    {
        var looks = scan.Search.Count;
        for (var rest = NumbersOf(piece); !rest.IsEmpty;)
        {
            var cell = (int)rest[0];
            var place = (cell - scan.FirstCell) * looks;
            scan.UnconvergedCells += rest[1] == 0 ? 1 : 0;
            rest.Slice(2, looks).CopyTo(scan.PowersDb.AsSpan(place));
            rest.Slice(2 + looks, looks).CopyTo(scan.ThresholdsDb.AsSpan(place));
            var sources = (int)rest[2 + (2 * looks)];
            for (rest = rest[(3 + (2 * looks))..]; sources-- > 0; rest = rest[Sighting.Length..])
            {
                scan.Sightings.Add(Sighting.Read(cell, rest));
            }
        }
    }

    protected override void Write(CellResponse cell)
    {
        var looks = cell.Looks.Count;
        Next(1)[0] = cell.Converged ? 1 : 0;
        SetThresholds(cell);
        var levels = Next(looks);
        var hasDetection = false;
        for (var look = 0; look < looks; look++)
        {
            levels[look] = Scan.LevelDb(cell.Output(look));
            hasDetection |= Scan.ExcessDb(levels[look], thresholdsDb[look]) > 0;
        }

        thresholdsDb.CopyTo(Next(looks));
        var sources = hasDetection ? CellSources.In(cell, Array.ConvertAll(thresholdsDb, Decibels.ToPower)) : [];
        Next(1)[0] = sources.Length;
        foreach (var source in sources)
        {
            source.ToNumbers().CopyTo(Next(Sighting.Length));
        }
    }

    /// <summary>The cells of a block share a threshold that depends on neither the cell nor its neighbours.</summary>
    private void SetThresholds(CellResponse cell)
    {
        var block = (cell.Filtered, cell.Filtered.BlockOf(cell.Index).First);
        var mayLast = Decider is { IgnoresCell: true, Neighbours: 0 } && block == lastBlock;
        lastBlock = block;
        Array.Resize(ref thresholdsDb, cell.Looks.Count);
        for (var look = 0; look < thresholdsDb.Length; look++)
        {
            if (!mayLast || cell.DomainAt(look).Kind != DomainKind.Physical)
            {
                thresholdsDb[look] = Scan.LevelDb(Decider.Threshold(cell, look));
            }
        }
    }
}

/// <summary>The outputs at the looks of a map, in dB, where the search's cannot be its axis.</summary>
internal sealed class MapSink : ScanSink
{
    public static void Read(byte[] piece, int firstCell, int looks, double[] levelsDb)
    {
        for (var rest = NumbersOf(piece); !rest.IsEmpty; rest = rest[(1 + looks)..])
        {
            rest.Slice(1, looks).CopyTo(levelsDb.AsSpan(((int)rest[0] - firstCell) * looks));
        }
    }

    protected override void Write(CellResponse cell)
    {
        var looks = cell.Filtered.ExtraLooks;
        var slid = cell.Filtered.Slides ? new CellResponse(cell.Filtered.AtExtraLooks, cell.Index) : null;
        var samples = slid is null ? cell.Swath.DataOf(cell.Index) : null;
        var levels = Next(looks.Count);
        for (var look = 0; look < looks.Count; look++)
        {
            levels[look] = Scan.LevelDb(slid?.Output(look) ?? OutputAt(looks[look]));
        }

        // The search's training serves these looks too.
        double OutputAt(AngleDoppler point)
        {
            var design = cell.Designs.At(point);
            return Designs.AtUnitGain(design, point) is { } weights ? design.Domain.Output(weights, samples!) : 0;
        }
    }
}

/// <summary>At each look, the number of weights and then the weights, at unit gain and in the paper's coordinates.</summary>
internal sealed class WeightSink : ScanSink
{
    /// <summary>Fills in the weights of each cell in turn at each look.</summary>
    public static void Read(byte[] piece, int firstCell, int looks, Complex[][] weights)
    {
        for (var rest = NumbersOf(piece); !rest.IsEmpty;)
        {
            var place = ((int)rest[0] - firstCell) * looks;
            rest = rest[1..];
            foreach (ref var each in weights.AsSpan(place, looks))
            {
                each = [.. MemoryMarshal.Cast<double, Complex>(rest.Slice(1, 2 * (int)rest[0]))];
                rest = rest[(1 + (2 * each.Length))..];
            }
        }
    }

    protected override void Write(CellResponse cell)
    {
        for (var look = 0; look < cell.Looks.Count; look++)
        {
            var domain = cell.DomainAt(look);
            var weights = cell.Designs.AtUnitGain(look) is { } unit
                ? domain.ToLags(unit.ToVector()).ToArray()
                : new Complex[domain.Dimension];
            Next(1)[0] = weights.Length;
            MemoryMarshal.Cast<Complex, double>(weights).CopyTo(Next(2 * weights.Length));
        }
    }
}
