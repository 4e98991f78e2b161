namespace Stap.Plugins.RobustSbl;

/// <summary>
/// A stationary covariance has one N × N block for each time between two pulses. A table stacks the blocks of those lags
/// from zero up, so that work on the sources never costs (NM)². With even pulses it is the covariance's first N columns.
/// </summary>
internal sealed class PulseLags
{
    private const int DigitsOfEqualLags = 9;

    private readonly int sensors;
    private readonly (int Later, int Earlier, int Lag)[] pairs;

    // One value for each row of a table. Every lag but zero stands for its negative too, and so has two sides.
    private readonly double[] rowLags;
    private readonly double[] rowSides;
    private readonly double[] rowRootRepeats;

    public PulseLags(Radar radar)
    {
        var times = radar.PulseTimes;
        sensors = radar.Array.Count;
        Times = times;
        AreEven = radar.HasUniformPulses;
        var gaps = Enumerable
            .Range(0, times.Count)
            .SelectMany(later => Enumerable.Range(0, later + 1), (later, earlier) => (Later: later, Earlier: earlier))
            .GroupBy(pair => Math.Round(times[pair.Later] - times[pair.Earlier], DigitsOfEqualLags))
            .OrderBy(gap => gap.Key)
            .ToArray();
        Values = [.. gaps.Select(gap => gap.Key)];
        pairs = [.. gaps.SelectMany((gap, lag) => gap.Select(pair => (pair.Later, pair.Earlier, lag)))];
        rowLags = [.. Values.SelectMany(lag => Enumerable.Repeat(lag, sensors))];
        rowSides = Array.ConvertAll(rowLags, lag => lag == 0 ? 1.0 : 2);
        rowRootRepeats = [.. rowSides.Select((sides, row) => Math.Sqrt(sides * gaps[row / sensors].Count()))];
    }

    /// <summary>When each pulse is sent, in pulse intervals.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>Whether a table stands for a <see cref="BlockToeplitz"/> matrix.</summary>
    public bool AreEven { get; }

    public double[] Values { get; }

    public int Count => Values.Length;

    /// <summary>A table of zeros.</summary>
    public SplitMatrix NewTable() => new(Count * sensors, sensors);

    /// <summary>e^(j2πϖτ), with a row for each Doppler frequency and a column for each lag.</summary>
    public SplitMatrix Phases(double[] dopplers)
    {
        if (!AreEven)
        {
            return SplitMatrix.Create(dopplers.Length, Count, (row, lag) => Geometry.Phase(dopplers[row] * Values[lag]));
        }

        // Stepping from lag to lag takes one sine for each frequency, in place of one for each element.
        var steps = Array.ConvertAll(dopplers, Geometry.Phase);
        var phases = new SplitMatrix(dopplers.Length, Count);
        phases.Real(0).Fill(1);
        for (var lag = 1; lag < Count; lag++)
        {
            Span<double> x = phases.Real(lag - 1),
                y = phases.Imaginary(lag - 1),
                real = phases.Real(lag),
                imaginary = phases.Imaginary(lag);
            for (var row = 0; row < steps.Length; row++)
            {
                real[row] = (x[row] * steps[row].Real) - (y[row] * steps[row].Imaginary);
                imaginary[row] = (x[row] * steps[row].Imaginary) + (y[row] * steps[row].Real);
            }
        }

        return phases;
    }

    /// <summary>The covariance that a table stands for.</summary>
    public SplitMatrix Expand(SplitMatrix table)
    {
        var matrix = new SplitMatrix(sensors * Times.Count, sensors * Times.Count);
        var adjoints = Adjoints(table);
        foreach (var (later, earlier, lag) in pairs)
        {
            AddBlock(table, (lag, 0), matrix, (later, earlier));
            if (later != earlier)
            {
                AddBlock(adjoints, (lag, 0), matrix, (earlier, later));
            }
        }

        return matrix;
    }

    /// <summary>Expand(T) X.</summary>
    public SplitMatrix Apply(SplitMatrix table, SplitMatrix right) =>
        AreEven ? BlockToeplitz.Times(table, right) : Expand(table) * right;

    /// <summary><see cref="CholeskyFactor.SafeLoading"/> of Expand(T).</summary>
    public double SafeLoading(SplitMatrix table, double wanted) =>
        CholeskyFactor.SafeLoading(table.Clone().ScaleRows(rowRootRepeats), wanted);

    /// <summary>The table S of a Hermitian A for which tr(A Expand(T)) is the real part of Σ conj(S) ∘ T.</summary>
    public SplitMatrix Sums(SplitMatrix matrix)
    {
        var sums = NewTable();
        foreach (var (later, earlier, lag) in pairs)
        {
            AddBlock(matrix, (later, earlier), sums, (lag, 0));
        }

        return sums.ScaleRows(rowSides);
    }

    /// <summary><see cref="Sums"/> of R⁻¹.</summary>
    public SplitMatrix InverseSums(BlockToeplitzFactor factor) => factor.InverseLagSums().ScaleRows(rowSides);

    /// <summary><see cref="Sums"/> of X Xᴴ.</summary>
    public SplitMatrix OuterSums(SplitMatrix snapshots) =>
        AreEven ? BlockToeplitz.LagSums(snapshots, sensors).ScaleRows(rowSides) : Sums(snapshots.Gram());

    /// <summary>The mean diagonal block of the matrix that has these <see cref="Sums"/>.</summary>
    public SplitMatrix MeanAtLagZero(SplitMatrix sums) =>
        SplitMatrix.Create(sensors, sensors, (row, column) => sums[row, column] / Times.Count);

    /// <summary>In place: adds I ⊗ Φ to the covariance that a table stands for.</summary>
    public void AddAtLagZero(SplitMatrix table, SplitMatrix spatial) => AddBlock(spatial, (0, 0), table, (0, 0));

    /// <summary>τ T for each block T.</summary>
    public SplitMatrix TimesLag(SplitMatrix table) => table.Clone().ScaleRows(rowLags);

    /// <summary>A T Aᴴ for each block T.</summary>
    public SplitMatrix Sandwich(SplitMatrix spatial, SplitMatrix table) =>
        Adjoints(Adjoints(table.TimesAdjoint(spatial)).TimesAdjoint(spatial));

    /// <summary>Σ ½ (S A Tᴴ + Sᴴ A T) over the blocks: for S = Sums(W), half the slope of tr(W Expand(A T Aᴴ)) in A.</summary>
    public SplitMatrix Slope(SplitMatrix sums, SplitMatrix spatial, SplitMatrix table)
    {
        SplitMatrix Half(SplitMatrix left, SplitMatrix right) => Adjoints(left * spatial).AdjointTimes(right);
        return Half(sums, Adjoints(table)).Add(Half(Adjoints(sums), table), 1).Scale(0.5);
    }

    /// <summary>Adds one block to another. Their places are counted in blocks.</summary>
    private void AddBlock(SplitMatrix source, (int Row, int Column) from, SplitMatrix destination, (int Row, int Column) to)
    {
        for (var sensor = 0; sensor < sensors; sensor++)
        {
            var read = (from.Column * sensors) + sensor;
            var written = (to.Column * sensors) + sensor;
            Add(source.Real(read), destination.Real(written));
            if (!source.IsReal)
            {
                Add(source.Imaginary(read), destination.Imaginary(written));
            }
        }

        void Add(Span<double> terms, Span<double> sums)
        {
            terms = terms.Slice(from.Row * sensors, sensors);
            sums = sums.Slice(to.Row * sensors, sensors);
            for (var row = 0; row < terms.Length; row++)
            {
                sums[row] += terms[row];
            }
        }
    }

    private SplitMatrix Adjoints(SplitMatrix table)
    {
        var adjoints = NewTable();
        for (var column = 0; column < sensors; column++)
        {
            Span<double> real = adjoints.Real(column),
                imaginary = adjoints.Imaginary(column);
            for (var row = 0; row < sensors; row++)
            {
                Span<double> x = table.Real(row),
                    y = table.Imaginary(row);
                for (var start = 0; start < real.Length; start += sensors)
                {
                    real[start + row] = x[start + column];
                    imaginary[start + row] = -y[start + column];
                }
            }
        }

        return adjoints;
    }
}
