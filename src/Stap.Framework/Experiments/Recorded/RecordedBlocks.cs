using Stap.Detection;
using Stap.Metrics;
using Stap.Recordings;

namespace Stap.Experiments;

/// <summary>The test cells of a recording. Neighbours are correlated, so a trial is a block of consecutive ones.</summary>
internal sealed record RecordedBlocks : CellSource
{
    private const int FewestCellsInABlock = 16;
    private const int EnoughBlocks = 64;

    private readonly string path;
    private readonly Setup setup;
    private readonly string samplesHash;
    private readonly int[] cells;
    private readonly int blocksInACpi;

    public RecordedBlocks(string identity, RecordingOutline outline, Setup setup, int[] cells)
        : base(identity)
    {
        (path, this.setup, samplesHash, this.cells) = (outline.Path, setup, outline.SamplesHash, cells);
        blocksInACpi = Math.Clamp(cells.Length / FewestCellsInABlock, 1, (EnoughBlocks + outline.Cpis - 1) / outline.Cpis);
        Trials = blocksInACpi * outline.Cpis;
        Tests = (long)outline.Cpis * cells.Length * setup.Search.Count;
    }

    public int Trials { get; }

    /// <summary>The cells times the looks in all CPIs.</summary>
    public long Tests { get; }

    public override object Options => setup.Scenario;

    public override TrialRunner CreateRunner(IReadOnlyList<Measurement> measurements, RunContext context)
    {
        var recording = new Lazy<PreparedFile>(() => Reopen(context));
        var sidelobes = new Lazy<ChirpEcho?>(() => setup.Recording.Chirp is { } chirp ? new(chirp) : null);

        var cpis = new RecentValues<Cpi>(capacity: 1);
        var runners = CellRunner.For(measurements, context, "block", _ => setup.Search, Tests);
        return new(measurements, context, (trial, cancellation) =>
        {
            // A fault of the file ends the run, as it is no algorithm's.
            var (index, part) = Math.DivRem(trial, blocksInACpi);
            var cpi = cpis.Get(index, () => recording.Value.Read(index));
            var share = cells[(int)((long)part * cells.Length / blocksInACpi)..(int)((part + 1L) * cells.Length / blocksInACpi)];
            CellBlock block = new(cpi, share, [index]) { Sidelobes = cell => sidelobes.Value!.From(cell, cpi.Count) };
            runners.ForEach(runner => runner.Run(trial, new([block]), cancellation));
        });
    }

    private PreparedFile Reopen(RunContext context) =>
        context.Keep(new PreparedFile(path, setup)) is var recording && recording.SamplesHash == samplesHash
            ? recording
            : throw PreparedFile.Changed(path);
}
