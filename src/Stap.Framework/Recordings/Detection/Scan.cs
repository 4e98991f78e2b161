namespace Stap.Recordings;

/// <summary>A filter's output in one cell at one look. The CPI and the cell count from 1.</summary>
internal sealed record CellOutput(int Cpi, int Cell, AngleDoppler Look, double PowerDb, double ThresholdDb)
{
    /// <summary>
    /// How far it is above its threshold. Looks are compared by this, as one on the ridge passes clutter at unit gain.
    /// </summary>
    public double ExcessDb() => PowerDb > Scan.FloorDb ? PowerDb - ThresholdDb : double.NegativeInfinity;
}

/// <summary>One filter's outputs over one CPI, by cell and look, at unit gain on the target and over the noise power.</summary>
internal sealed class Scan(int cpi, int cells, LookGrid search)
{
    /// <summary>Stands for an output that is zero, or negative as a virtual domain's can be.</summary>
    public const double FloorDb = -300;

    public int Cpi => cpi;

    public int Cells => cells;

    public LookGrid Search => search;

    public double[,] Powers { get; } = new double[cells, search.Count];

    public double[,] Thresholds { get; } = new double[cells, search.Count];

    /// <summary>Whether a solver stopped short in each cell.</summary>
    public bool[] Unconverged { get; } = new bool[cells];

    /// <summary>The outputs by cell and look on the grid of the range-Doppler map, if it was asked for.</summary>
    public double[,]? Map { get; set; }

    /// <summary>The weights of each cell in turn at each look, in the paper's coordinates, if they were asked for.</summary>
    public Complex[][]? Weights { get; set; }

    public Domain? Domain { get; set; }

    public static double LevelDb(double power) => Math.Max(Decibels.FromPower(Math.Max(power, 0)), FloorDb);

    public CellOutput At(int cell, int look) =>
        new(cpi, cell + 1, search[look], LevelDb(Powers[cell, look]), LevelDb(Thresholds[cell, look]));

    /// <summary>Every cell and look, in the order of the files.</summary>
    public IEnumerable<CellOutput> Outputs() => Enumerable.Range(0, cells).SelectMany(OutputsOf);

    public IEnumerable<CellOutput> OutputsOf(int cell) => Enumerable.Range(0, search.Count).Select(look => At(cell, look));

    public IEnumerable<CellOutput> Detections() => Outputs().Where(output => output.ExcessDb() > 0);
}
