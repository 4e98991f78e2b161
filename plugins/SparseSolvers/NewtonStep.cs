namespace Stap.Plugins.SparseSolvers;

/// <summary>Newton's method for a peak in angle and Doppler. Its finite differences serve every domain and array.</summary>
internal static class NewtonStep
{
    // Far below any resolution, and far above rounding.
    private const double Delta = 1e-5;

    // With one pulse or one sensor, the curvature along that axis is only rounding error.
    private const double Flat = -1e-12;

    private static readonly (int Doppler, int Spatial)[] Offsets = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1)];

    /// <summary>The points at which the function is needed. The first is the start.</summary>
    public static AngleDoppler[] Stencil(AngleDoppler start) =>
        Array.ConvertAll(Offsets, offset => Moved(start, offset.Doppler, offset.Spatial));

    /// <summary>The peak of the quadratic through the stencil, or if it has none, its peak along each axis with one.</summary>
    public static AngleDoppler From(AngleDoppler start, double[] values)
    {
        double Rise(int point) => values[point] - values[0];
        var (up, down, right, left) = (Rise(1), Rise(2), Rise(3), Rise(4));
        var slopeD = (up - down) / 2;
        var slopeS = (right - left) / 2;
        var bendD = up + down;
        var bendS = right + left;
        var twist = Rise(5) - up - right;
        var determinant = (bendD * bendS) - (twist * twist);
        var doppler = (twist * slopeS) - (bendS * slopeD);
        var spatial = (twist * slopeD) - (bendD * slopeS);

        return bendD < Flat && bendS < Flat && determinant > 0
            ? Moved(start, doppler / determinant, spatial / determinant)
            : Moved(start, bendD < Flat ? -slopeD / bendD : 0, bendS < Flat ? -slopeS / bendS : 0);
    }

    private static AngleDoppler Moved(AngleDoppler start, double doppler, double spatial) =>
        start with { Doppler = start.Doppler + (doppler * Delta), Spatial = start.Spatial + (spatial * Delta) };
}
