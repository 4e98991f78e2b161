namespace Stap.Recordings;

/// <summary>One CPI, ready for filters: compressed, in units of the noise, and with a range cell in each column.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Radar">The radar with the live channels.</param>
/// <param name="Knowledge">The same instance as in the CPI before, while its dictionaries still serve.</param>
/// <param name="Cells">The snapshots.</param>
/// <param name="Window">The cells that serve each cell under test.</param>
internal sealed record Cpi(int Number, Radar Radar, PriorKnowledge Knowledge, SplitMatrix Cells, RangeWindow Window)
{
    public TrainingData DataOf(params ReadOnlySpan<int> cells) => new(Radar, Knowledge, Cells.SelectColumns(cells));

    public TrainedFilter Train(IStapFilter filter, int[] training) => filter.TrainOn(DataOf(training), truth: null);
}
