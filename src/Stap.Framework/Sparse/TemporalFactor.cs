using Stap.Numerics.Simd;

namespace Stap.Sparse;

/// <summary>The temporal vectors t of atoms t ⊗ s, each as a row. Tables here have one row for each angle.</summary>
internal abstract class TemporalFactor(AtomGrid grid, SplitMatrix rows)
{
    public int Length => Rows.Columns;

    protected SplitMatrix Rows { get; } = rows;

    protected AtomGrid Grid { get; } = grid;

    protected int Angles { get; } = grid.Spatials.Length;

    public static TemporalFactor Create(AtomGrid grid, Func<double[], SplitMatrix> steeringRows) => grid.IsRectangular
        ? new SharedTemporalFactor(grid, steeringRows(grid.Dopplers))
        : PerAngleTemporalFactor.From(grid, steeringRows);

    /// <summary>The factor after a linear map of every temporal vector.</summary>
    public abstract TemporalFactor Times(SplitMatrix map);

    /// <summary>For each atom, tᴴ times its angle's row of the table.</summary>
    public abstract SplitMatrix Correlate(SplitMatrix table);

    /// <summary>For each angle, the sum of its atoms' t weighted by one column of coefficients.</summary>
    public abstract SplitMatrix Apply(SplitMatrix coefficients);

    public abstract int RowOf(int angle, int offset);

    /// <summary>One element of a real t.</summary>
    public double Element(int row, int index) => Rows.Real(index)[row];

    /// <summary>The real t of one angle's atoms, as columns.</summary>
    public SplitMatrix OfAngle(int angle) =>
        SplitMatrix.Create(Length, Grid.PerAngle, (index, offset) => Element(RowOf(angle, offset), index), isReal: true);
}

/// <summary>All angles have the same Doppler frequencies, so both operations are matrix products.</summary>
internal sealed class SharedTemporalFactor(AtomGrid grid, SplitMatrix rows) : TemporalFactor(grid, rows)
{
    private SplitMatrix Conjugate => field ??= Rows.Conjugate();

    private SplitMatrix Transposed => field ??= Rows.Transpose();

    public override TemporalFactor Times(SplitMatrix map) => new SharedTemporalFactor(Grid, Rows * map);

    public override SplitMatrix Correlate(SplitMatrix table) => Conjugate.TimesAdjoint(table.Conjugate()).Reshape(Grid.Count, 1);

    public override SplitMatrix Apply(SplitMatrix coefficients) =>
        (Transposed * coefficients.Reshape(Grid.PerAngle, Angles)).Transpose();

    public override int RowOf(int angle, int offset) => offset;
}

/// <summary>Each angle has its own Doppler frequencies. Rows are stored angle fastest, so that operations run along angles.</summary>
internal sealed class PerAngleTemporalFactor(AtomGrid grid, SplitMatrix rows) : TemporalFactor(grid, rows)
{
    public const int MostOnStack = 4096;

    private readonly int paddedAngles = Kernels.Pad(grid.Spatials.Length);

    public static PerAngleTemporalFactor From(AtomGrid grid, Func<double[], SplitMatrix> steeringRows)
    {
        var paddedAngles = Kernels.Pad(grid.Spatials.Length);
        var dopplers = new double[paddedAngles * grid.PerAngle];
        for (var atom = 0; atom < grid.Count; atom++)
        {
            dopplers[(atom % grid.PerAngle * paddedAngles) + (atom / grid.PerAngle)] = grid.Dopplers[atom];
        }

        return new(grid, steeringRows(dopplers));
    }

    public override TemporalFactor Times(SplitMatrix map) => new PerAngleTemporalFactor(Grid, Rows * map);

    public override int RowOf(int angle, int offset) => (offset * paddedAngles) + angle;

    public override SplitMatrix Correlate(SplitMatrix table)
    {
        var byOffset = new SplitMatrix(Angles, Grid.PerAngle, Rows.IsReal && table.IsReal);
        for (var index = 0; index < Length; index++)
        {
            for (var offset = 0; offset < Grid.PerAngle; offset++)
            {
                byOffset.All.Column(offset).AddElementProducts(AlongAngles(offset, index), table.All.Column(index), conjugate: true);
            }
        }

        return byOffset.Transpose().Reshape(Grid.Count, 1);
    }

    public override SplitMatrix Apply(SplitMatrix coefficients)
    {
        var byOffset = coefficients.Reshape(Grid.PerAngle, Angles).Transpose();
        var table = new SplitMatrix(Angles, Length, Rows.IsReal && coefficients.IsReal);
        for (var index = 0; index < Length; index++)
        {
            for (var offset = 0; offset < Grid.PerAngle; offset++)
            {
                table.All.Column(index).AddElementProducts(AlongAngles(offset, index), byOffset.All.Column(offset), conjugate: false);
            }
        }

        return table;
    }

    /// <summary>The first atom whose real correlation ties with the largest in magnitude, without storing the others.</summary>
    public int Peak(Span<double> table, double tieRatio)
    {
        var peaks = paddedAngles <= MostOnStack ? stackalloc double[paddedAngles] : new double[paddedAngles];
        var factors = Block.Over(table, paddedAngles);
        var enough = Block.Over(peaks, paddedAngles).SetPeaks(Rows.All, factors) / tieRatio;
        var angle = 0;
        while (angle < Angles - 1 && peaks[angle] < enough)
        {
            angle++;
        }

        // Only the one block of angles that holds the peak is scored again.
        var start = Kernels.BlockStart(angle);
        var scores = Block.Over(peaks[..Kernels.Padding], Kernels.Padding);
        for (var offset = 0; ; offset++)
        {
            scores.SetPeaks(Rows.All.Slice(RowOf(start, offset), Kernels.Padding, 0, Length), factors.From(start));
            if (peaks[angle - start] >= enough || offset == Grid.PerAngle - 1)
            {
                return (angle * Grid.PerAngle) + offset;
            }
        }
    }

    private Block AlongAngles(int offset, int index) => Rows.All.Slice(RowOf(0, offset), Angles, index, 1);
}
