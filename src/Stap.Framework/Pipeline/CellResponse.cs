namespace Stap.Pipeline;

/// <summary>A filter in one cell at all looks. Each part is computed when it is first asked for. For one thread.</summary>
internal sealed class CellResponse
{
    private readonly Block block;
    private readonly int tested;
    private (int Wanted, CellResponse[] Cells) neighbours = (0, []);
    private Func<SplitMatrix>? samplesWithTarget;
    private double? outputWithTarget;

    public CellResponse(FilteredSwath filtered, int index)
        : this(filtered, index, index, new(filtered, index)) { }

    private CellResponse(FilteredSwath filtered, int index, int tested, Block block)
    {
        Filtered = filtered;
        Index = index;
        this.tested = tested;
        this.block = block;
    }

    public FilteredSwath Filtered { get; }

    public Swath Swath => Filtered.Swath;

    public int Index { get; }

    public IReadOnlyList<AngleDoppler> Looks => Filtered.Looks;

    public Designs Designs => block.Designs.Value;

    public bool Converged => Outputs.Converged;

    public SplitMatrix Snapshot => field ??= samplesWithTarget?.Invoke() ?? Swath.DataOf(Index).SplitSnapshots;

    public SplitMatrix ReferenceSnapshots =>
        block.References ??= Swath.ReferenceCells(Index) is [_, ..] cells
            ? Swath.DataOf(cells).SplitSnapshots
            : new(Swath.Radar.Dimension, 0);

    // A neighbour lets its designs go, since dozens of them would each hold a covariance.
    private BlockOutputs Outputs => block.Outputs ??= Filtered.OutputsAt(Index, tested, tested == Index ? block.Designs : null);

    /// <summary>The given cells in turn, less the blank ones. Those of one block share their training.</summary>
    public static IEnumerable<CellResponse> Along(FilteredSwath filtered, IEnumerable<int> cells)
    {
        CellResponse? last = null;
        foreach (var cell in cells.Where(filtered.Swath.HasData))
        {
            var isSameBlock = last is not null && filtered.BlockOf(last.Index) == filtered.BlockOf(cell);
            yield return last = isSameBlock ? new(filtered, cell, cell, last!.block) : new(filtered, cell);
        }
    }

    public Domain DomainAt(int look) => Outputs.DomainAt(look);

    /// <summary>Whether the weights null the look, so that it has no output.</summary>
    public bool IsBlind(int look) => double.IsNaN(Outputs.Power(Index, look));

    public double Output(int look) =>
        outputWithTarget ?? (Outputs.Power(Index, look) is var power && double.IsNaN(power) ? 0 : power);

    public Complex Amplitude(int look) => Outputs.Amplitude(Index, look);

    public ReadOnlySpan<double> ReferenceOutputs(int look) => IsBlind(look) ? [] : Outputs.References(look);

    /// <summary>The design at a look, for a metric. The metrics of one look come in turn, and share it.</summary>
    public Evaluation EvaluationAt(int look)
    {
        if (block.Evaluation?.Target != Looks[look])
        {
            var filter = Filtered.Processor.Filter;
            var isDrawn = Swath.Truth is not null && filter.NeedsCellUnderTest;
            block.Evaluation = Designs.Evaluate(
                look,
                Swath.Truth,
                isDrawn ? target => DrawnSinr.Of(filter, Designs.Training, Swath, target) : null
            );
            block.Evaluation.KnowledgeIsNew = Swath.Truth is null ? null : Filtered.KnowledgeIsNew;
        }

        return block.Evaluation!;
    }

    public CellResponse[] Neighbours(int count)
    {
        if (neighbours.Wanted != count)
        {
            var cells = Swath.NeighbourCells(Index, count);
            neighbours = (count, [.. cells.Select(cell => new CellResponse(Filtered, cell, tested, new(Filtered, cell)))]);
        }

        return neighbours.Cells;
    }

    /// <summary>The same filter and surroundings with other samples in the cell, for one look.</summary>
    public CellResponse With(Func<SplitMatrix> samples, double output) =>
        new(Filtered, Index, tested, block)
        {
            neighbours = neighbours,
            samplesWithTarget = samples,
            outputWithTarget = output,
        };

    /// <summary>What the cells of a block share. A training that fails is not tried again.</summary>
    private sealed class Block(FilteredSwath filtered, int cell)
    {
        public Lazy<Designs> Designs => field ??= new(() => filtered.Design(cell), LazyThreadSafetyMode.None);

        public BlockOutputs? Outputs { get; set; }

        public SplitMatrix? References { get; set; }

        public Evaluation? Evaluation { get; set; }
    }
}
