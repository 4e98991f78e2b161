using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>
/// Implicit QR steps with Wilkinson's shift, for a real symmetric tridiagonal matrix of norm about one. The rotations are
/// kept, so that only the eigenvectors that are asked for cost anything.
/// </summary>
internal sealed class TridiagonalQr
{
    public const double Negligible = 1e-18;

    private const double RoundOff = 1.2e-16;

    private readonly int size;
    private readonly List<(int First, (double Cos, double Sin)[] Rotations)> steps = [];

    /// <summary>Leaves the eigenvalues in <paramref name="diagonal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TridiagonalQr(double[] diagonal, double[] beside)
    {
        size = diagonal.Length;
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
                steps.Add((first, Step(diagonal, beside, first, last)));
            }
            else
            {
                throw new ArithmeticException("The eigenvalues did not converge.");
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool SplitsAfter(int i) =>
            Math.Abs(beside[i]) <= Negligible + (RoundOff * (Math.Abs(diagonal[i]) + Math.Abs(diagonal[i + 1])));
    }

    /// <summary>The eigenvectors of some places on the diagonal, as rows.</summary>
    public SplitMatrix VectorsInRows(ReadOnlySpan<int> places)
    {
        var vectors = new SplitMatrix(places.Length, size, isReal: true);
        for (var row = 0; row < places.Length; row++)
        {
            vectors[row, places[row]] = 1;
        }

        for (var step = steps.Count - 1; step >= 0; step--)
        {
            var start = vectors.All.Planes.Column(steps[step].First);
            Kernels.Widest.Rotate(Kernels.Pad(vectors.Rows), ref start.Real, start.Stride, steps[step].Rotations);
        }

        return vectors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Cos, double Sin)[] Step(double[] diagonal, double[] beside, int first, int last)
    {
        var rotations = GC.AllocateUninitializedArray<(double, double)>(last - first);
        double half = (diagonal[last - 1] - diagonal[last]) / 2,
            corner = beside[last - 1] * beside[last - 1];
        var shift = diagonal[last] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
        double kept = diagonal[first] - shift,
            bulge = beside[first],
            coupling = bulge;
        for (var k = first; k < last; k++)
        {
            // The next rotation waits for this one, so its root and its division are taken side by side.
            var square = (kept * kept) + (bulge * bulge);
            var (radius, inverse) = (Math.Sqrt(square), 1 / square);
            var (cos, sin) = square > 1e-300 ? (kept * inverse * radius, -bulge * inverse * radius) : (1, 0);
            if (k > first)
            {
                beside[k - 1] = radius;
            }

            var gap = diagonal[k] - diagonal[k + 1];
            var transfer = sin * ((sin * gap) + (2 * cos * coupling));
            diagonal[k] -= transfer;
            diagonal[k + 1] += transfer;
            kept = (cos * sin * gap) + (((cos * cos) - (sin * sin)) * coupling);
            (bulge, coupling) = k < last - 1 ? (-sin * beside[k + 1], cos * beside[k + 1]) : (0, 0);
            rotations[k - first] = (cos, sin);
        }

        beside[last - 1] = kept;
        return rotations;
    }
}
