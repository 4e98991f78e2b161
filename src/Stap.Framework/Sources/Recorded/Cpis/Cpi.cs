using Stap.Pipeline;

namespace Stap.Sources.Recorded;

/// <summary>One CPI, ready for filters: compressed, in units of the noise, and with a range cell in each column.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Radar">The radar with the live channels.</param>
/// <param name="Knowledge">The same instance as in the CPI before, while its dictionaries still serve.</param>
/// <param name="Cells">The snapshots.</param>
/// <param name="Window">The cells that serve each cell under test.</param>
internal sealed record Cpi(int Number, Radar Radar, PriorKnowledge Knowledge, SplitMatrix Cells, RangeWindow Window)
    : Swath(Radar, Knowledge)
{
    /// <summary>The scenario, if it gives each cell its own range.</summary>
    public RecordedScenario? Ranged { get; init; }

    /// <summary>What the first CPI shows against the assumptions of thresholds.</summary>
    public (int IndependentStride, string? OfReferences) Doubts { get; init; }

    public override int Count => Cells.Columns;

    public override int DecorrelationCells => Window.Stride;

    public override int TrainingStride => Window.TrainingStride;

    public override int IndependentStride => Math.Max(TrainingStride, Doubts.IndependentStride);

    public override string? ReferenceDoubt => Doubts.OfReferences;

    public override SplitMatrix? SlidingCells => Ranged is null ? Cells : null;

    public override Radar RadarAt(int cell) =>
        Ranged is null ? Radar : Radar.LookingDown(Ranged.ElevationDegAt(MiddleOfBlock(cell)));

    public override bool HasData(int cell) => Window.HasData(cell);

    public override (int First, int Count) BlockOf(int cell) => Window.BlockOf(cell);

    public override TrainingData Candidates(int cell)
    {
        var training = Window.Training(cell);
        return Ranged?.Locate(DataOf(training), MiddleOfBlock(cell), training) ?? DataOf(training);
    }

    public override int[] CandidateCells(int cell) => Window.Training(cell);

    public override int[] ReferenceCells(int cell) => Window.Reference(cell, Window.Training(cell));

    public override int[] NeighbourCells(int cell, int count) => Window.Neighbours(cell, count);

    public override TrainingData DataOf(params ReadOnlySpan<int> cells) => new(Radar, Knowledge, Received(Cells, cells));

    private int MiddleOfBlock(int cell) => BlockOf(cell).First + (BlockOf(cell).Count / 2);
}
