namespace Stap.Pipeline;

/// <summary>A target that is added to a swath.</summary>
/// <param name="Cell">The cell that it is in.</param>
/// <param name="Snapshot">What it adds there.</param>
/// <param name="Sidelobe">The share that it adds in any other cell, or null if it keeps to its own.</param>
internal sealed record Echo(int Cell, SplitMatrix Snapshot, Func<int, Complex>? Sidelobe);

/// <summary>Range cells, simulated or recorded, and which of them serve which. Cells count from 0.</summary>
internal abstract record Swath(Radar Radar, PriorKnowledge Knowledge)
{
    /// <summary>Tells the swath from all others of a study, for random draws.</summary>
    public long[] Key { get; init; } = [];

    /// <summary>That of a simulation.</summary>
    public Truth? Truth { get; init; }

    /// <summary>For a target in one cell, its share in each cell after pulse compression.</summary>
    public Func<int, Func<int, Complex>>? Sidelobes { get; init; }

    public Echo? Echo { get; init; }

    /// <summary>The cells that can be tested, blank ones included.</summary>
    public abstract int Count { get; }

    public virtual int DecorrelationCells => 1;

    /// <summary>The least distance between two training cells.</summary>
    public virtual int TrainingStride => 1;

    /// <summary>The least stride, from <see cref="TrainingStride"/> up, at which training cells are independent.</summary>
    public virtual int IndependentStride => TrainingStride;

    /// <summary>Why reference cells may not be like the cell under test, or null.</summary>
    public virtual string? ReferenceDoubt => null;

    /// <summary>All cells, if the training cells are among them, so that a filter can slide along them. Read-only.</summary>
    public virtual SplitMatrix? SlidingCells => null;

    /// <summary>The radar as it looks at one cell.</summary>
    public virtual Radar RadarAt(int cell) => Radar;

    public virtual bool HasData(int cell) => true;

    /// <summary>The cells that have the same training and reference cells as this one.</summary>
    public abstract (int First, int Count) BlockOf(int cell);

    /// <summary>A private copy of the training cells, before any selection.</summary>
    public abstract TrainingData Candidates(int cell);

    public virtual int[] CandidateCells(int cell) => throw new NotSupportedException();

    public abstract int[] ReferenceCells(int cell);

    public virtual int[] NeighbourCells(int cell, int count) => [];

    public abstract TrainingData DataOf(params ReadOnlySpan<int> cells);

    /// <summary>Copies some columns of the swath's snapshots, with the echo in them.</summary>
    protected SplitMatrix Received(SplitMatrix snapshots, ReadOnlySpan<int> cells)
    {
        var received = snapshots.SelectColumns(cells);
        for (var i = 0; Echo is not null && i < cells.Length; i++)
        {
            received.All.Column(i).Add(Echo.Snapshot.All, cells[i] == Echo.Cell ? 1 : Echo.Sidelobe?.Invoke(cells[i]) ?? 0);
        }

        return received;
    }
}
