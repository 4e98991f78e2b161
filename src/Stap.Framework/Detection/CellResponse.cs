namespace Stap.Detection;

/// <summary>A filter in one cell at all looks. Each part is computed when it is first asked for. For one thread.</summary>
internal sealed class CellResponse
{
    private readonly FilteredSwath filtered;
    private readonly int neighbourCount;
    private readonly Training training;
    private readonly bool isNeighbour;
    private readonly (SplitMatrix Snapshot, double Output)? withTarget;
    private IReadOnlyList<CellResponse>? neighbours;
    private SplitMatrix? snapshot;

    // Counts the readings of the cell's own samples.
    private int readings;

    /// <param name="filtered">The filter and its swath.</param>
    /// <param name="index">The cell.</param>
    /// <param name="neighbourCount">How many neighbours to offer.</param>
    /// <param name="sameBlock">A cell with the same training, if there is one at hand.</param>
    public CellResponse(FilteredSwath filtered, int index, int neighbourCount, CellResponse? sameBlock = null) =>
        (this.filtered, Index, this.neighbourCount, training) = (filtered, index, neighbourCount, sameBlock?.training ?? new());

    private CellResponse(FilteredSwath filtered, int index)
        : this(filtered, index, neighbourCount: 0) => isNeighbour = true;

    private CellResponse(CellResponse plain, SplitMatrix snapshot, double output)
        : this(plain.filtered, plain.Index, plain.neighbourCount, plain) =>
        (neighbours, withTarget) = (plain.neighbours, (snapshot, output));

    public int Index { get; }

    public IReadOnlyList<AngleDoppler> Looks => filtered.Looks;

    public Designs Designs => training.Designs ??= filtered.Design(Index);

    public bool Converged => Outputs.Converged;

    public int DecorrelationCells => filtered.Swath.DecorrelationCells;

    public SplitMatrix Snapshot
    {
        get
        {
            readings++;
            return withTarget?.Snapshot ?? (snapshot ??= filtered.Swath.DataOf(Index).SplitSnapshots);
        }
    }

    public SplitMatrix ReferenceSnapshots =>
        training.References ??= filtered.Swath.ReferenceCells(Index) is [_, ..] cells
            ? filtered.Swath.DataOf(cells).SplitSnapshots
            : new(filtered.Swath.Radar.Dimension, 0);

    public IReadOnlyList<CellResponse> Neighbours =>
        neighbours ??= [.. filtered.Swath.NeighbourCells(Index, neighbourCount).Select(cell => new CellResponse(filtered, cell))];

    // A neighbour lets its designs go, since dozens of them would each hold a covariance.
    private BlockOutputs Outputs =>
        training.Outputs ??=
            filtered.StretchAt(Index)?[Index % filtered.StretchCells]
            ?? filtered.OutputsAt(Index, () => isNeighbour ? filtered.Design(Index) : Designs);

    public Domain DomainAt(int look) => Outputs.DomainAt(look);

    /// <summary>Whether the weights null the look, so that it has no output.</summary>
    public bool IsBlind(int look) => double.IsNaN(Outputs.Power(Index, look));

    public double Output(int look)
    {
        readings++;
        return withTarget?.Output ?? (Outputs.Power(Index, look) is var power && double.IsNaN(power) ? 0 : power);
    }

    public ReadOnlySpan<double> ReferenceOutputs(int look) => IsBlind(look) ? [] : Outputs.References(look);

    public void Warn(string remark) => filtered.Warn(remark);

    public double Threshold(IDetector detector, int look, double falseAlarmRate) =>
        IsBlind(look) ? double.PositiveInfinity
        : detector.Threshold(new(this, look, falseAlarmRate)) is var threshold && !double.IsNaN(threshold) ? threshold
        : throw new ContractException("the detector returned NaN") { IsNotFinite = true };

    /// <summary>The output and the threshold as functions of the amplitude of a target at the look.</summary>
    /// <param name="detector">The detector.</param>
    /// <param name="look">The look.</param>
    /// <param name="falseAlarmRate">The rate to ask of the detector.</param>
    /// <param name="sidelobe">The target's share in other cells, or null if it keeps to this one.</param>
    public Func<Complex, (double Output, double Threshold)> WithTarget(
        IDetector detector,
        int look,
        double falseAlarmRate,
        Func<int, Complex>? sidelobe
    )
    {
        var physical = filtered.Swath.Radar.Physical;
        var steering = new Lazy<SplitMatrix>(
            () => filtered.Truth?.SplitSteering(physical, Looks[look]) ?? physical.SplitSteering(Looks[look]),
            LazyThreadSafetyMode.None
        );
        if (sidelobe is not null || filtered.Processor.Filter.NeedsCellUnderTest)
        {
            return amplitude =>
            {
                var swath = filtered.Swath with { Echo = new(Index, steering.Value.Times(amplitude), sidelobe) };
                var again = new CellResponse(new(swath, filtered.Processor, [Looks[look]], filtered.Truth), Index, neighbourCount);
                return (again.Output(0), again.Threshold(detector, 0, falseAlarmRate));
            };
        }

        var before = readings;
        var threshold = Threshold(detector, look, falseAlarmRate);
        var thresholdMoves = readings > before;
        if (IsBlind(look))
        {
            return _ => (0, threshold);
        }

        var domain = DomainAt(look);
        var gain = filtered.Truth is null || domain != physical ? 1 : Designs.AtUnitGain(look)!.Dot(steering.Value);
        return amplitude =>
        {
            var cell = thresholdMoves || domain != physical ? Snapshot + steering.Value.Times(amplitude) : null;
            var output =
                domain == physical
                    ? Math.Pow((Outputs.Amplitude(Index, look) + (amplitude * gain)).Magnitude, 2)
                    : domain.Output(Designs.AtUnitGain(look)!, new(physical.Radar, Designs.Training.Knowledge, cell!));
            return (
                output,
                thresholdMoves ? new CellResponse(this, cell!, output).Threshold(detector, look, falseAlarmRate) : threshold
            );
        };
    }

    /// <summary>What the cells of a block share.</summary>
    private sealed class Training
    {
        public Designs? Designs { get; set; }

        public BlockOutputs? Outputs { get; set; }

        public SplitMatrix? References { get; set; }
    }
}
