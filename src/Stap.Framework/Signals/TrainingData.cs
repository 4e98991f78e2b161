namespace Stap;

/// <summary>
/// All that a filter may use: the radar, what it knows of its motion, and snapshots of nearby range cells. Derived
/// values are computed on first use and shared, so treat them as read-only, and use an instance from one thread.
/// </summary>
public sealed class TrainingData
{
    // No stream of the simulator has this number.
    private const long SeedStream = -1;

    private readonly Lazy<SplitMatrix> snapshots;
    private SplitMatrix? cellUnderTest;
    private Eigensystem? eigensystem;
    private (IClutterRankEstimator? Estimator, double Value) rank;

    /// <summary>Creates training data from snapshots in columns. A Math.NET matrix may be passed.</summary>
    public TrainingData(Radar radar, PriorKnowledge knowledge, SplitMatrix snapshots)
        : this(radar, knowledge, snapshots.Columns, new(snapshots))
    {
        if (snapshots.Rows != radar.Dimension || snapshots.Columns == 0)
        {
            throw new ArgumentException(
                $"The snapshots are {snapshots.Rows} × {snapshots.Columns}, but must be one or more columns of "
                    + $"{radar.Array.Count} sensors × {radar.Pulses} pulses = {radar.Dimension} rows."
            );
        }
    }

    /// <summary>Data whose snapshots are made only if they are read.</summary>
    internal TrainingData(Radar radar, PriorKnowledge knowledge, int count, Lazy<SplitMatrix> snapshots)
    {
        Radar = radar;
        Knowledge = knowledge;
        Count = count;
        this.snapshots = snapshots;
    }

    /// <summary>The radar that took the snapshots.</summary>
    public Radar Radar { get; }

    /// <summary>The measured platform and its error ranges.</summary>
    public PriorKnowledge Knowledge { get; }

    /// <summary>The number of snapshots, L.</summary>
    public int Count { get; }

    /// <summary>Whether the snapshots are the columns of a square root of the true covariance, so that R̂ = R.</summary>
    public bool IsExact { get; internal init; }

    /// <summary>
    /// The snapshot that the weights will act on, as one column. It may hold a target. Only a filter that sets
    /// <see cref="IStapFilter.NeedsCellUnderTest"/> is given it.
    /// </summary>
    public SplitMatrix CellUnderTest =>
        cellUnderTest ?? throw new ContractException("the filter read CellUnderTest without setting NeedsCellUnderTest");

    /// <summary>
    /// The targets that the host is about to ask for, so that a filter may design them together. Others may follow.
    /// </summary>
    public IReadOnlyList<AngleDoppler> Looks
    {
        get => Occasion.Looks;
        internal set => Occasion = Occasion with { Looks = value };
    }

    /// <summary>
    /// A seed from 0 to 2³¹ − 1 for a filter that draws random numbers. It depends only on the experiment's seed and the trial,
    /// or on the CPI and the cell, so runs repeat.
    /// </summary>
    public long Seed => new RandomStream([.. Occasion.Key, Occasion.Cell, SeedStream]).Next();

    /// <summary>
    /// The range of each snapshot and of the cell under test, or null if the scenario has no <c>range-cells</c>. The measured
    /// platform's elevation is that of the cell under test.
    /// </summary>
    public CellRanges? Ranges { get; private init; }

    /// <summary>The snapshots X, NM × L.</summary>
    public Matrix<Complex> Snapshots => field ??= SplitSnapshots.ToMatrix();

    /// <summary>The sample covariance R̂ = X Xᴴ / L.</summary>
    public Matrix<Complex> Covariance => field ??= SplitCovariance.ToMatrix();

    /// <summary><see cref="Snapshots"/>, for fast paths.</summary>
    public SplitMatrix SplitSnapshots => snapshots.Value;

    /// <summary><see cref="Covariance"/>, for fast paths.</summary>
    public SplitMatrix SplitCovariance => field ??= SplitSnapshots.Gram(1.0 / Count);

    /// <summary>The eigenvalues and eigenvectors of R̂.</summary>
    public Eigensystem Eigensystem => eigensystem ??= new(SplitCovariance);

    /// <summary>The largest min(L, NM) eigenvalues of R̂, largest first. The others are zero.</summary>
    public IReadOnlyList<double> Eigenvalues => (InnerEigensystem ?? Eigensystem).Values;

    internal Occasion Occasion { get; set; } = Occasion.None;

    /// <summary>The mean of R̂ over equal lags, as a folded table.</summary>
    internal SplitMatrix LagMeans => field ??= Radar.Coarray.PerPair(Radar.Coarray.OuterSums(SplitSnapshots)).Scale(1.0 / Count);

    /// <summary>The same data as the filled array of the smoothed-virtual domain sees it.</summary>
    internal TrainingData? Smoothed { get; set; }

    /// <summary>The snapshots, without making the copy that a <see cref="Part"/> has put off.</summary>
    internal ChosenColumns InPlace =>
        Origin is var (whole, columns) && !snapshots.IsValueCreated
            ? new(whole.SplitSnapshots, columns)
            : ChosenColumns.AllOf(SplitSnapshots);

    private (TrainingData Whole, int[] Columns)? Origin { get; init; }

    private double NoiseFloor => Radar.NoisePower * (1 + 1e-6);

    /// <summary>A cheaper way to XᴴX.</summary>
    private Func<SplitMatrix>? InnerProducts { get; init; }

    /// <summary>The decomposition of XᴴX / L, if that is smaller than R̂.</summary>
    private Eigensystem? InnerEigensystem =>
        field ??=
            Count < Radar.Dimension
                ? Eigensystem.OfGram((InnerProducts?.Invoke() ?? SplitSnapshots.Adjoint().Gram()).Scale(1.0 / Count))
                : null;

    /// <summary>
    /// The span of the leading eigenvectors of R̂: as many as the estimated rank, but none that holds only noise.
    /// </summary>
    public Subspace PrincipalComponents(IClutterRankEstimator estimator) =>
        PrincipalMixtures(estimator) is { } mixtures
            ? Subspace.OfOrthonormal(SplitSnapshots.TimesAdjoint(mixtures))
            : Subspace.Leading(Eigensystem, MostComponents(estimator), NoiseFloor);

    /// <summary>Tells the user, once, of something that limits this algorithm's results.</summary>
    public void Warn(string remark) => Occasion.Remarks?.Add(remark.ReplaceLineEndings(" "));

    /// <summary>Some of the snapshots, counted from 0, with all else that is known of them.</summary>
    public TrainingData Select(params ReadOnlySpan<int> columns) =>
        new(Radar, Knowledge, SplitSnapshots.SelectColumns(columns))
        {
            Occasion = Occasion,
            cellUnderTest = cellUnderTest,
            Ranges = Ranges is null ? null : Ranges with { TrainingM = [.. columns.ToArray().Select(i => Ranges.TrainingM[i])] },
        };

    /// <summary>The same snapshots with a <see cref="CellUnderTest"/>. Nothing derived from them is carried over.</summary>
    public TrainingData WithCellUnderTest(SplitMatrix cell) =>
        (cell.Rows, cell.Columns) == (Radar.Dimension, 1)
            ? Copy(cell, Ranges)
            : throw new ArgumentException($"The cell must be one column of {Radar.Dimension} rows.", nameof(cell));

    /// <summary>The same snapshots with their <see cref="Ranges"/>. Nothing derived from them is carried over.</summary>
    public TrainingData WithRanges(CellRanges ranges) =>
        ranges.TrainingM.Count == Count
            ? Copy(cellUnderTest, ranges)
            : throw new ArgumentException($"There must be one range for each of the {Count} snapshots.", nameof(ranges));

    /// <summary>The same data for a wrapper that is about to ask its part for other <see cref="Looks"/>.</summary>
    public TrainingData WithLooks(IReadOnlyList<AngleDoppler> looks)
    {
        var copy = Copy(cellUnderTest, Ranges);
        copy.Looks = looks;
        return copy;
    }

    /// <summary>The same cells after some processing, such as a compensation, with all else that is known of them.</summary>
    public TrainingData WithSnapshots(SplitMatrix processed) =>
        (processed.Rows, processed.Columns) == (Radar.Dimension, Count)
            ? new(Radar, Knowledge, processed)
            {
                Occasion = Occasion,
                cellUnderTest = cellUnderTest,
                Ranges = Ranges,
            }
            : throw new ArgumentException($"The snapshots must stay {Radar.Dimension} × {Count}.", nameof(processed));

    /// <summary><see cref="Select"/> for data without ranges, which copies the snapshots only if they are read.</summary>
    internal TrainingData Part(int[] columns, Func<SplitMatrix>? innerProducts = null) =>
        new(Radar, Knowledge, columns.Length, new(() => SplitSnapshots.SelectColumns(columns)))
        {
            Occasion = Occasion,
            InnerProducts = innerProducts,
            Origin = (this, columns),
        };

    /// <summary>
    /// C, such that X Cᴴ are the <see cref="PrincipalComponents"/>. Null if R̂ is the smaller matrix, or if the weakest of them
    /// would be the rounding error of the strongest.
    /// </summary>
    internal SplitMatrix? PrincipalMixtures(IClutterRankEstimator estimator)
    {
        double[] values = [.. InnerEigensystem?.Values.Take(MostComponents(estimator)).Where(value => value > NoiseFloor) ?? []];
        return InnerEigensystem is null || values.Any(value => value < SlidingWindow.LeastRemainder * values[0])
            ? null
            : InnerEigensystem.AdjointVectors(values.Length).ScaleRows([.. values.Select(value => 1 / Math.Sqrt(Count * value))]);
    }

    /// <summary>Estimates once, however many targets ask.</summary>
    internal double RankBy(IClutterRankEstimator estimator)
    {
        if (rank.Estimator != estimator)
        {
            rank = (estimator, estimator.Estimate(this));
        }

        return rank.Value;
    }

    /// <summary>Data whose sample covariance has a given decomposition. The snapshots are made only if asked for.</summary>
    internal TrainingData WithCovariance(Radar radar, Eigensystem covariance) =>
        new(
            radar,
            Knowledge,
            radar.Dimension,
            new(() =>
                covariance
                    .Vectors(radar.Dimension)
                    .ScaleColumns([.. covariance.Values.Select(value => Math.Sqrt(value * radar.Dimension))])
            )
        )
        {
            eigensystem = covariance,
            Occasion = Occasion with { Looks = [] },
            IsExact = IsExact,
        };

    private int MostComponents(IClutterRankEstimator estimator) => Math.Min(Count, Radar.Physical.WholeRank(RankBy(estimator)));

    private TrainingData Copy(SplitMatrix? cell, CellRanges? ranges) =>
        new(Radar, Knowledge, Count, snapshots)
        {
            IsExact = IsExact,
            Occasion = Occasion,
            cellUnderTest = cell,
            Ranges = ranges,
        };
}
