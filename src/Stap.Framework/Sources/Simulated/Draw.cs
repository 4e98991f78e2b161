namespace Stap.Sources.Simulated;

/// <summary>One CPI of one trial. The snapshots are drawn only if an algorithm reads them, so a refusal comes at once.</summary>
internal sealed record Draw(Truth Truth, PriorKnowledge Knowledge, Lazy<SplitMatrix> Snapshots, bool IsExact)
{
    /// <summary>The number of snapshots.</summary>
    public required int Count { get; init; }

    /// <summary>Null if the snapshots share the ring of the cell under test.</summary>
    public required CellRanges? Ranges { get; init; }

    /// <summary>
    /// For a count and a stream number, new cells like the cell under test: with the clutter's texture, but with no target and
    /// no heterogeneity. Each stream is independent of the training data and of the others.
    /// </summary>
    public required Func<int, int, SplitMatrix> TestCells { get; init; }

    /// <summary>For a number, new snapshots that are distributed as <see cref="Snapshots"/> and independent of them.</summary>
    public required Func<int, SplitMatrix> OtherSnapshots { get; init; }

    /// <summary>A private copy, so that no algorithm can disturb another or gain from its work.</summary>
    public TrainingData Training(PriorKnowledge knowledge, bool isOnlyUser = false)
    {
        var snapshots = isOnlyUser ? Snapshots : new(() => Snapshots.Value.Clone());
        var data = new TrainingData(Truth.Radar, knowledge, Count, snapshots) { IsExact = IsExact };
        return Ranges is null ? data : data.WithRanges(Ranges);
    }
}
