using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Sparse;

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
    [SkipLocalsInit]
    public int Peak(Span<double> beams, double tieRatio)
    {
        var peaks = paddedAngles <= MostOnStack ? stackalloc double[paddedAngles] : new double[paddedAngles];
        var factors = Block.Over(beams, paddedAngles);
        var enough = Block.Over(peaks, paddedAngles).SetPeaks(Rows.All, factors) / tieRatio;
        var angle = 0;
        while (angle < Angles - 1 && peaks[angle] < enough)
        {
            angle++;
        }

        // Only the angle that holds the peak is scored again. The margin allows for rounding unlike the kernel's.
        for (var offset = 0; ; offset++)
        {
            double score = 0;
            for (var index = 0; index < Length; index++)
            {
                score += Element(RowOf(angle, offset), index) * beams[(index * paddedAngles) + angle];
            }

            if (Math.Abs(score) * (1 + 1e-13) >= enough || offset == Grid.PerAngle - 1)
            {
                return (angle * Grid.PerAngle) + offset;
            }
        }
    }

    private Block AlongAngles(int offset, int index) => Rows.All.Slice(RowOf(0, offset), Angles, index, 1);
}
