using Stap.Numerics.Simd;

namespace Stap.Sources.Recorded;

/// <summary>
/// The covariance of all cells of a CPI, averaged over runs of pulses so that it has several samples for each dimension.
/// It gives the noise power, the ridge and the spectrum. No filter sees it. Cells of zeros are blank, and do not count.
/// </summary>
internal sealed class SwathCovariance
{
    private const int SamplesPerDimension = 10;

    /// <summary>Uneven pulses have few runs alike, so as many would leave too short a run to resolve Doppler.</summary>
    private const int SamplesPerUnevenDimension = 4;
    private const int MostPulses = 24;
    private const int MostDimensions = 256;

    // So many cells stay in the second-level cache while they meet each other.
    private const int CellsAtOnce = 32;

    private readonly int[] runStarts;

    public SwathCovariance(SplitMatrix cells, Radar radar, int threads = 1)
    {
        WithData =
        [
            .. Enumerable
                .Range(0, cells.Columns)
                .Where(cell => cells.Real(cell).ContainsAnyExcept(0) || cells.Imaginary(cell).ContainsAnyExcept(0)),
        ];
        (var pulses, runStarts) = LongestRuns(radar, WithData.Length);
        Radar = radar.WithPulseTimes(radar.PulseTimes.Skip(runStarts[0]).Take(pulses));
        Matrix = new(Radar.Dimension, Radar.Dimension);

        // Runs that overlap share most of their products, so those within two lengths come from one Gram matrix.
        foreach (var starts in runStarts.GroupBy(start => start / pulses))
        {
            var top = Kernels.BlockStart(starts.Min() * radar.Array.Count);
            var gram = GramOf(cells, top, (starts.Max() * radar.Array.Count) + Radar.Dimension - top, threads);
            foreach (var start in starts)
            {
                int[] run = [.. Enumerable.Range((start * radar.Array.Count) - top, Radar.Dimension)];
                Matrix.Add(gram.Select(run, run), 1.0 / runStarts.Length / WithData.Length);
            }
        }
    }

    /// <summary>The radar with the pulses of one run.</summary>
    public Radar Radar { get; }

    public SplitMatrix Matrix { get; }

    /// <summary>The cells that are not blank.</summary>
    public int[] WithData { get; }

    /// <summary>Whether there are enough samples for the smallest eigenvalues to be near the noise power.</summary>
    public bool ShowsNoise => (long)runStarts.Length * WithData.Length >= SamplesPerUnevenDimension * Matrix.Rows;

    /// <summary>The mean power of a sample.</summary>
    public double MeanPower => Enumerable.Range(0, Matrix.Rows).Average(i => Matrix[i, i].Real);

    /// <summary>
    /// The mean of the cluster of smallest eigenvalues, and whether they end in a flat floor as those of noise do. It holds
    /// while clutter and jamming leave a quarter of them free.
    /// </summary>
    public (double Power, bool IsFlat) Noise()
    {
        const double ClusterWidth = 3, FloorWidth = 5;
        var values = new Eigensystem(Matrix).Values;
        var floor = Math.Max(values[values.Count * 3 / 4], 1e-12 * values[0]);
        var cluster = values.Where(value => value <= ClusterWidth * floor).ToList();
        var isFlat = cluster.Count > 2 && floor < FloorWidth * values[^1];
        return (Math.Max(cluster.Average(), 1e-12 * values[0]), isFlat);
    }

    /// <summary>The mean power of a sample in each channel.</summary>
    public double[] ChannelPowers() => [.. Enumerable.Range(0, Radar.Array.Count).Select(PowerOf)];

    /// <summary>A copy of one run of pulses of some cells.</summary>
    public SplitMatrix FirstRun(SplitMatrix cells, int[] columns) =>
        CopyRun(SplitMatrix.Padded(Radar.Dimension, columns.Length, isReal: false), cells, columns, runStarts[0]);

    /// <summary>The factor of the covariance, loaded by at least enough to make it regular.</summary>
    public CholeskyFactor Factor(double loading) => new(Matrix, Math.Max(loading, 1e-9 * MeanPower));

    /// <summary>
    /// How far a pulse's unpredictable part falls when the pulses before it are known, in dB for each channel. Clutter has
    /// a Doppler, and can be predicted. Noise and noise jamming cannot.
    /// </summary>
    public double[] PredictionGainsDb()
    {
        var (lower, sensors) = (Factor(1).Lower, Radar.Array.Count);
        return Enumerable
            .Range(0, sensors)
            .Select(i =>
                2 * Decibels.FromPower(lower[i, i].Real / lower[lower.Rows - sensors + i, lower.Rows - sensors + i].Real)
            )
            .ToArray();
    }

    /// <summary>The mean over the runs of other snapshots of the same radar.</summary>
    public SplitMatrix MeanOverRuns(SplitMatrix snapshots)
    {
        var run = new SplitMatrix(Radar.Dimension, snapshots.Columns);
        var columns = Enumerable.Range(0, snapshots.Columns).ToArray();
        return runStarts.Aggregate(
            run.Clone(),
            (sum, start) => sum.Add(CopyRun(run, snapshots, columns, start), 1.0 / runStarts.Length)
        );
    }

    /// <summary>The longest run of pulses with enough samples, and the first pulse of each run that is timed like it.</summary>
    private static (int Pulses, int[] Starts) LongestRuns(Radar radar, int cells)
    {
        var sensors = radar.Array.Count;
        double[] gaps = [.. radar.PulseTimes.Skip(1).Zip(radar.PulseTimes, (next, time) => Math.Round(next - time, 9))];
        var wanted = radar.HasUniformPulses ? SamplesPerDimension : SamplesPerUnevenDimension;
        for (var pulses = Math.Min(radar.Pulses, Math.Clamp(MostDimensions / sensors, 2, MostPulses)); ; pulses--)
        {
            var starts = Enumerable
                .Range(0, radar.Pulses - pulses + 1)
                .GroupBy(start => string.Join(' ', gaps[start..(start + pulses - 1)]))
                .MaxBy(alike => alike.Count())!;
            if (pulses <= 2 || (long)starts.Count() * cells >= wanted * sensors * pulses)
            {
                return (pulses, [.. starts]);
            }
        }
    }

    /// <summary>That of some rows. Each half of the cells has its own sum, so it is the same on any number of threads.</summary>
    private static SplitMatrix GramOf(SplitMatrix cells, int top, int rows, int threads)
    {
        SplitMatrix near = new(rows, rows),
            far = new(rows, rows);
        var middle = cells.Columns / 2;
        SideBySide.Run(threads, () => Add(near, 0, middle), () => Add(far, middle, cells.Columns));
        return near.Add(far, 1).MirrorLower();

        void Add(SplitMatrix sum, int first, int end)
        {
            for (; first < end; first += CellsAtOnce)
            {
                var some = cells.All.Slice(top, rows, first, Math.Min(CellsAtOnce, end - first));
                sum.All.AddTimesAdjoint(some, some, 1, Triangles.LowerC);
            }
        }
    }

    private double PowerOf(int channel) =>
        Enumerable.Range(0, Radar.Pulses).Select(pulse => (pulse * Radar.Array.Count) + channel).Average(i => Matrix[i, i].Real);

    private SplitMatrix CopyRun(SplitMatrix run, SplitMatrix snapshots, int[] columns, int firstPulse)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            run.CopyRun(0, i, snapshots, firstPulse * Radar.Array.Count, columns[i], run.Rows);
        }

        return run;
    }
}
