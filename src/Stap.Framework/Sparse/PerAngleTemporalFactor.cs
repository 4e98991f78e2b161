using Stap.Numerics.Simd;

namespace Stap.Sparse;

/// <summary>
/// Each angle has its own Doppler frequencies. Rows are stored angle fastest, so that operations run along angles.
/// </summary>
internal sealed class PerAngleTemporalFactor : TemporalFactor
{
    // A filtered factor serves one design, and new memory for its rows would cost more than computing them. So each
    // thread holds the rows of the last one that it used.
    [ThreadStatic]
    private static (PerAngleTemporalFactor? Owner, SplitMatrix Rows, Scratch Storage) filtered;

    [ThreadStatic]
    private static (PerAngleTemporalFactor? Owner, SplitMatrix Work, Scratch Storage) searched;

    private readonly SplitMatrix source;
    private readonly IDopplerFilters? filters;
    private readonly int paddedAngles;

    private PerAngleTemporalFactor(AtomGrid grid, SplitMatrix source, IDopplerFilters? filters)
        : base(grid, filters?.Count ?? source.Columns)
    {
        this.source = source;
        this.filters = filters;
        paddedAngles = Kernels.Pad(Angles);
    }

    private SplitMatrix Rows =>
        filters is null ? source
        : filtered.Owner == this ? filtered.Rows
        : Filter(filters);

    public static PerAngleTemporalFactor From(AtomGrid grid, Func<double[], SplitMatrix> steeringRows)
    {
        var paddedAngles = Kernels.Pad(grid.Spatials.Length);
        var dopplers = new double[paddedAngles * grid.PerAngle];
        for (var atom = 0; atom < grid.Count; atom++)
        {
            dopplers[(atom % grid.PerAngle * paddedAngles) + (atom / grid.PerAngle)] = grid.Dopplers[atom];
        }

        return new(grid, steeringRows(dopplers), null);
    }

    public override TemporalFactor Through(IDopplerFilters filters) => new PerAngleTemporalFactor(Grid, source, filters);

    public override Block Vector(int angle, int offset) => Rows.All.From((offset * paddedAngles) + angle);

    public override SplitMatrix Analyse(SplitMatrix table, SpatialFactor spatial)
    {
        var beams = spatial.Adjoint * table;
        var byOffset = new SplitMatrix(Angles, Grid.PerAngle, Rows.IsReal && beams.IsReal);
        for (var index = 0; index < Length; index++)
        {
            for (var offset = 0; offset < Grid.PerAngle; offset++)
            {
                byOffset
                    .All.Column(offset)
                    .AddElementProducts(AlongAngles(offset, index), beams.All.Column(index), conjugate: true);
            }
        }

        return byOffset.Transpose().Reshape(Grid.Count, 1);
    }

    public override SplitMatrix Synthesise(SplitMatrix coefficients, SpatialFactor spatial)
    {
        var byOffset = coefficients.Reshape(Grid.PerAngle, Angles).Transpose();
        var beams = new SplitMatrix(Angles, Length, Rows.IsReal && coefficients.IsReal);
        for (var index = 0; index < Length; index++)
        {
            for (var offset = 0; offset < Grid.PerAngle; offset++)
            {
                beams
                    .All.Column(index)
                    .AddElementProducts(AlongAngles(offset, index), byOffset.All.Column(offset), conjugate: false);
            }
        }

        return spatial.Columns * beams;
    }

    /// <summary>The first atom whose real correlation ties with the largest in magnitude, without storing the others.</summary>
    public int Peak(in Block table, SpatialFactor spatial, double tieRatio)
    {
        ref var search = ref searched;
        var rows = Rows.All;
        if (search.Owner != this)
        {
            search.Owner = this;
            search.Work = search.Storage.Take(paddedAngles, (2 * Length) + 1, isReal: true);
            search.Work.All.ColumnRange(Length, Length).SetBends(rows);
        }

        Block work = search.Work.All,
            beams = work.ColumnRange(0, Length);
        beams.SetProduct(spatial.Adjoint.All, table);
        var enough = work.SetPeaks(rows) / tieRatio;
        var peaks = search.Work.Real(2 * Length);
        var angle = 0;
        while (angle < Angles - 1 && peaks[angle] < enough)
        {
            angle++;
        }

        // Only the angle that holds the peak is scored again. The margin allows for rounding unlike the kernel's.
        for (int offset = 0, row = angle; ; offset++, row += paddedAngles)
        {
            double score = 0;
            for (var index = 0; index < rows.Columns; index++)
            {
                score += rows[row, index] * beams[angle, index];
            }

            if (Math.Abs(score) * (1 + 1e-13) >= enough || offset == Grid.PerAngle - 1)
            {
                return (angle * Grid.PerAngle) + offset;
            }
        }
    }

    private Block AlongAngles(int offset, int index) => Rows.All.Slice(offset * paddedAngles, Angles, index, 1);

    private SplitMatrix Filter(IDopplerFilters bins)
    {
        var rows = bins.Respond(source, filtered.Storage.Take(source.Rows, Length, isReal: true));
        (filtered.Owner, filtered.Rows) = (this, rows);
        return rows;
    }
}
