namespace Stap.Recordings;

/// <summary>
/// The covariance of all cells of a CPI, averaged over runs of pulses so that it has several samples for each dimension.
/// It gives the noise power, the ridge and the spectrum. No filter sees it.
/// </summary>
internal sealed class SwathCovariance
{
    private const int SamplesPerDimension = 10;
    private const int MostPulses = 24;
    private const int MostDimensions = 256;

    private readonly SplitMatrix cells;

    public SwathCovariance(SplitMatrix cells, Radar radar)
    {
        this.cells = cells;
        var sensors = radar.Array.Count;
        var supported = (long)cells.Columns * (radar.Pulses + 1) / (cells.Columns + (SamplesPerDimension * sensors));
        var pulses = Math.Min(radar.Pulses, (int)Math.Clamp(Math.Min(supported, MostDimensions / sensors), 2, MostPulses));
        Radar = new(radar.Array, pulses, radar.PrfHz, radar.WavelengthM, radar.SpacingM);
        var runs = radar.Pulses - pulses + 1;
        Matrix = Enumerable
            .Range(0, runs)
            .Aggregate(new SplitMatrix(Radar.Dimension, Radar.Dimension), (sum, pulse) =>
                sum.Add(RunFrom(pulse).Gram(), 1.0 / runs / cells.Columns)
            );
    }

    /// <summary>The radar with the pulses of one run.</summary>
    public Radar Radar { get; }

    public SplitMatrix Matrix { get; }

    /// <summary>The mean power of a sample.</summary>
    public double MeanPower => Enumerable.Range(0, Matrix.Rows).Average(i => Matrix[i, i].Real);

    /// <summary>
    /// The mean of the cluster of smallest eigenvalues. It holds while clutter and jamming leave a quarter of them free.
    /// </summary>
    public double NoisePower()
    {
        const double ClusterWidth = 3;
        var values = new Eigensystem(Matrix).Values;
        var floor = Math.Max(values[values.Count * 3 / 4], 1e-12 * values[0]);
        return Math.Max(values.Where(value => value <= ClusterWidth * floor).Average(), 1e-12 * values[0]);
    }

    /// <summary>The factor of the covariance, loaded by at least enough to make it regular.</summary>
    public CholeskyFactor Factor(double loading) => new(Matrix, Math.Max(loading, 1e-9 * MeanPower));

    /// <summary>
    /// The least distance between cells that are nearly uncorrelated once clutter is whitened, for cells in units of the
    /// noise.
    /// </summary>
    public int DecorrelationCells()
    {
        const int Farthest = 16;
        const double SharedPower = 0.1;
        var white = Factor(1).Whiten(RunFrom(0));
        var lag = 1;
        while (lag < Math.Min(Farthest, white.Columns / 2) && Math.Pow(Correlation(lag), 2) > SharedPower)
        {
            lag++;
        }

        return lag;

        double Correlation(int distance) => Run(0, distance).Dot(Run(distance, distance)).Magnitude / white.Energy();
        SplitMatrix Run(int first, int shortBy) => white.SelectColumns([.. Enumerable.Range(first, white.Columns - shortBy)]);
    }

    private SplitMatrix RunFrom(int pulse)
    {
        var run = new SplitMatrix(Radar.Dimension, cells.Columns);
        for (var cell = 0; cell < cells.Columns; cell++)
        {
            run.CopyRun(0, cell, cells, pulse * Radar.Array.Count, cell, run.Rows);
        }

        return run;
    }
}
