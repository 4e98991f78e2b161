using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

internal sealed partial class Kernels<TVector, TLanes> : Kernels
    where TVector : struct
    where TLanes : struct, ILanes<TVector>
{
    // Tiered compilation would start these loops a hundred times slower, which is most of a short run.
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public override int Bits => TLanes.Count * 64;

    [MethodImpl(Hot)]
    public override void Dots(int length, int columns, ref double a, int stride, ref double x, ref double y, double scale)
    {
        for (nint column = 0; column < columns; column++)
        {
            ref var source = ref Unsafe.Add(ref a, column * stride);
            TVector even = default,
                odd = default;
            nint i = 0;
            for (; i + TLanes.Count < length; i += 2 * TLanes.Count)
            {
                even = TLanes.MultiplyAdd(TLanes.Load(ref source, i), TLanes.Load(ref x, i), even);
                odd = TLanes.MultiplyAdd(TLanes.Load(ref source, i + TLanes.Count), TLanes.Load(ref x, i + TLanes.Count), odd);
            }

            if (i < length)
            {
                even = TLanes.MultiplyAdd(TLanes.Load(ref source, i), TLanes.Load(ref x, i), even);
            }

            Unsafe.Add(ref y, column) += scale * TLanes.Sum(TLanes.MultiplyAdd(odd, TLanes.Broadcast(1), even));
        }
    }

    [MethodImpl(Hot)]
    public override void Combine(int length, double keep, ref double y, double scale, ref double x)
    {
        TVector keeps = TLanes.Broadcast(keep),
            scales = TLanes.Broadcast(scale);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            var kept = TLanes.Multiply(keeps, TLanes.Load(ref y, i));
            TLanes.Store(TLanes.MultiplyAdd(scales, TLanes.Load(ref x, i), kept), ref y, i);
        }
    }

    [MethodImpl(Hot)]
    public override void AddProducts(int length, ref double y, double scale, ref double x, ref double z)
    {
        var scales = TLanes.Broadcast(scale);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            var scaled = TLanes.Multiply(scales, TLanes.Load(ref x, i));
            TLanes.Store(TLanes.MultiplyAdd(scaled, TLanes.Load(ref z, i), TLanes.Load(ref y, i)), ref y, i);
        }
    }

    [MethodImpl(Hot)]
    public override double Peaks(
        int length,
        int layers,
        int terms,
        ref double t,
        int tStride,
        ref double c,
        int cStride,
        ref double peaks
    )
    {
        TVector largest = default;
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TVector peak = default;
            for (nint layer = 0, last = layers - 1; layer < layers; layer += 4)
            {
                // Four layers at a time. Past the last one it is repeated, which changes no maximum.
                nint first = i + (layer * length),
                    second = i + (Math.Min(layer + 1, last) * length);
                nint third = i + (Math.Min(layer + 2, last) * length),
                    fourth = i + (Math.Min(layer + 3, last) * length);
                TVector a = default,
                    b = default,
                    d = default,
                    e = default;
                for (nint term = 0; term < terms; term++)
                {
                    ref var column = ref Unsafe.Add(ref t, term * tStride);
                    var factors = TLanes.Load(ref c, i + (term * cStride));
                    a = TLanes.MultiplyAdd(TLanes.Load(ref column, first), factors, a);
                    b = TLanes.MultiplyAdd(TLanes.Load(ref column, second), factors, b);
                    d = TLanes.MultiplyAdd(TLanes.Load(ref column, third), factors, d);
                    e = TLanes.MultiplyAdd(TLanes.Load(ref column, fourth), factors, e);
                }

                peak = TLanes.Max(
                    peak,
                    TLanes.Max(TLanes.Max(TLanes.Abs(a), TLanes.Abs(b)), TLanes.Max(TLanes.Abs(d), TLanes.Abs(e)))
                );
            }

            TLanes.Store(peak, ref peaks, i);
            largest = TLanes.Max(largest, peak);
        }

        return TLanes.Largest(largest);
    }

    [MethodImpl(Hot)]
    public override void Shrink(int length, ref double x, double threshold)
    {
        TVector thresholds = TLanes.Broadcast(threshold),
            minusOne = TLanes.Broadcast(-1);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TLanes.Store(TLanes.Max(default, TLanes.MultiplyAdd(minusOne, thresholds, TLanes.Load(ref x, i))), ref x, i);
        }
    }
}
