using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

internal sealed partial class Kernels<TVector, TLanes>
{
    // Below this M² sin²δ both sines have lost digits to cancellation, and five terms of their ratio's series are exact.
    private const double SeriesLimit = 0.01;

    [MethodImpl(Hot)]
    public override void Fejer(int length, int order, ref double a, int aStride, ref double b, int bStride, ref double y)
    {
        var square = (double)order * order;
        Span<double> series = [square, 0, 0, 0, 0];
        for (var k = 1; k < series.Length; k++)
        {
            series[k] = series[k - 1] * -4 * (square - (k * k)) / (((2 * k) + 1) * ((2 * k) + 2));
        }

        var limit = TLanes.Broadcast(SeriesLimit / square);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            var below = SquaredSine(ref Unsafe.Add(ref a, i), aStride, ref b, bStride);
            var above = SquaredSine(
                ref Unsafe.Add(ref a, i + (2 * aStride)),
                aStride,
                ref Unsafe.Add(ref b, 2 * bStride),
                bStride
            );
            var near = TLanes.MultiplyAdd(TLanes.Broadcast(series[4]), below, TLanes.Broadcast(series[3]));
            near = TLanes.MultiplyAdd(near, below, TLanes.Broadcast(series[2]));
            near = TLanes.MultiplyAdd(near, below, TLanes.Broadcast(series[1]));
            near = TLanes.MultiplyAdd(near, below, TLanes.Broadcast(series[0]));
            TLanes.Store(TLanes.WhereLess(below, limit, near, TLanes.Divide(above, below)), ref y, i);
        }
    }

    /// <summary>sin²(α − β), from each angle's sine and, a stride further on, its cosine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector SquaredSine(ref double a, nint aStride, ref double b, nint bStride)
    {
        var product = TLanes.Multiply(TLanes.Load(ref a, aStride), TLanes.Broadcast(-b));
        var sine = TLanes.MultiplyAdd(TLanes.Load(ref a, 0), TLanes.Broadcast(Unsafe.Add(ref b, bStride)), product);
        return TLanes.Multiply(sine, sine);
    }
}
