using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>Implicit QR steps with Wilkinson's shift, for a real symmetric tridiagonal matrix of norm about one.</summary>
internal static class TridiagonalQr
{
    public const double Negligible = 1e-18;

    private const double RoundOff = 1.2e-16;

    /// <summary>Leaves the eigenvalues in <paramref name="diagonal"/>, and returns the eigenvectors.</summary>
    public static SplitMatrix Diagonalise(double[] diagonal, double[] beside)
    {
        var vectors = SplitMatrix.Identity(diagonal.Length);
        var stepsLeft = 50 * diagonal.Length;
        for (var last = diagonal.Length - 1; last > 0;)
        {
            var first = last;
            while (first > 0 && !SplitsAfter(first - 1))
            {
                first--;
            }

            if (first == last)
            {
                last--;
            }
            else if (stepsLeft-- > 0)
            {
                Step(diagonal, beside, first, last, vectors);
            }
            else
            {
                throw new ArithmeticException("The eigenvalues did not converge.");
            }
        }

        return vectors;

        bool SplitsAfter(int i) =>
            Math.Abs(beside[i]) <= Negligible + (RoundOff * (Math.Abs(diagonal[i]) + Math.Abs(diagonal[i + 1])));
    }

    private static void Step(double[] diagonal, double[] beside, int first, int last, SplitMatrix vectors)
    {
        double half = (diagonal[last - 1] - diagonal[last]) / 2,
            corner = beside[last - 1] * beside[last - 1];
        var shift = diagonal[last] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
        double kept = diagonal[first] - shift,
            bulge = beside[first];
        for (var k = first; k < last; k++)
        {
            var radius = Math.Sqrt((kept * kept) + (bulge * bulge));
            var (cos, sin) = radius > 0 ? (kept / radius, -bulge / radius) : (1, 0);
            if (k > first)
            {
                beside[k - 1] = radius;
            }

            double gap = diagonal[k] - diagonal[k + 1],
                coupling = beside[k];
            var transfer = sin * ((sin * gap) + (2 * cos * coupling));
            diagonal[k] -= transfer;
            diagonal[k + 1] += transfer;
            kept = beside[k] = (cos * sin * gap) + (((cos * cos) - (sin * sin)) * coupling);
            if (k < last - 1)
            {
                bulge = -sin * beside[k + 1];
                beside[k + 1] *= cos;
            }

            Kernels.Widest.Rotate(Kernels.Pad(vectors.Rows), ref vectors.Real(k)[0], ref vectors.Real(k + 1)[0], cos, sin);
        }
    }
}
