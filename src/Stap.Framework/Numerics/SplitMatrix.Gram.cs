using Stap.Numerics.Simd;

namespace Stap.Numerics;

public sealed partial class SplitMatrix
{
    /// <summary>scale · A Aᴴ, at half the cost of the general product or less.</summary>
    public SplitMatrix Gram(double scale = 1) =>
        IsReal ? GramInto(Unset(Rows, Rows, isReal: true), scale, Triangles.None) : GramByThreeProducts(scale);

    internal SplitMatrix GramInto(SplitMatrix gram, double scale, Triangles triangles)
    {
        gram.All.SetTimesAdjoint(All, All, scale, triangles | Triangles.LowerC);
        return gram.MirrorLower();
    }

    /// <summary>In place: makes the matrix Hermitian from its lower triangle.</summary>
    internal SplitMatrix MirrorLower()
    {
        for (var i = 0; i < Rows; i++)
        {
            this[i, i] = this[i, i].Real;
            SetRowToAdjoint(i, this, i, i + 1);
        }

        return this;
    }

    /// <summary>
    /// With A = X + iY, S = (X + Y)(X + Y)ᵀ and P = Y Xᵀ, it is S − P − Pᵀ + i(P − Pᵀ): the work of three triangles.
    /// </summary>
    private SplitMatrix GramByThreeProducts(double scale)
    {
        SplitMatrix sums = RealPart(),
            gram = Unset(Rows, Rows, isReal: false);
        sums.All.Add(All.ImaginaryPlane, 1);
        gram.All.RealPlane.SetTimesAdjoint(sums.All, sums.All, scale, Triangles.LowerC);
        gram.All.ImaginaryPlane.SetTimesAdjoint(All.ImaginaryPlane, All.RealPlane, scale);
        Span<double> real = gram.Numbers[..gram.PlaneLength],
            imaginary = gram.Numbers[gram.PlaneLength..];
        for (var column = 0; column < Rows; column++)
        {
            var diagonal = column * (gram.stride + 1);
            for (int below = diagonal, above = diagonal; below < diagonal + Rows - column; below++, above += gram.stride)
            {
                var (p, transposed) = (imaginary[below], imaginary[above]);
                real[below] = real[above] = real[below] - (p + transposed);
                (imaginary[below], imaginary[above]) = (p - transposed, transposed - p);
            }
        }

        return gram;
    }
}
