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
        nint column = 0;
        for (; column + 4 <= columns; column += 4)
        {
            FourDots(length, ref Unsafe.Add(ref a, column * stride), stride, ref x, ref Unsafe.Add(ref y, column), scale);
        }

        for (; column < columns; column++)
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

            Unsafe.Add(ref y, column) += scale * Total(even, odd);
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
    public override void Shrink(int length, ref double x, double threshold)
    {
        TVector thresholds = TLanes.Broadcast(threshold),
            minusOne = TLanes.Broadcast(-1);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TLanes.Store(TLanes.Max(default, TLanes.MultiplyAdd(minusOne, thresholds, TLanes.Load(ref x, i))), ref x, i);
        }
    }

    [MethodImpl(Inline)]
    private static double Total(TVector even, TVector odd) => TLanes.Sum(TLanes.MultiplyAdd(odd, TLanes.Broadcast(1), even));

    /// <summary>Four columns share the loads of x. Each is summed in the same order as a column alone.</summary>
    [MethodImpl(Inline)]
    private static void FourDots(nint length, ref double a, nint stride, ref double x, ref double y, double scale)
    {
        ref double b = ref Unsafe.Add(ref a, stride),
            c = ref Unsafe.Add(ref b, stride),
            d = ref Unsafe.Add(ref c, stride);
        FourSums even = default,
            odd = default;
        nint i = 0;
        for (; i + TLanes.Count < length; i += 2 * TLanes.Count)
        {
            even.Add(ref a, ref b, ref c, ref d, i, TLanes.Load(ref x, i));
            odd.Add(ref a, ref b, ref c, ref d, i + TLanes.Count, TLanes.Load(ref x, i + TLanes.Count));
        }

        if (i < length)
        {
            even.Add(ref a, ref b, ref c, ref d, i, TLanes.Load(ref x, i));
        }

        y += scale * Total(even.A, odd.A);
        Unsafe.Add(ref y, 1) += scale * Total(even.B, odd.B);
        Unsafe.Add(ref y, 2) += scale * Total(even.C, odd.C);
        Unsafe.Add(ref y, 3) += scale * Total(even.D, odd.D);
    }

    private struct FourSums
    {
        public TVector A;
        public TVector B;
        public TVector C;
        public TVector D;

        [MethodImpl(Inline)]
        public void Add(ref double a, ref double b, ref double c, ref double d, nint offset, TVector factors)
        {
            A = TLanes.MultiplyAdd(TLanes.Load(ref a, offset), factors, A);
            B = TLanes.MultiplyAdd(TLanes.Load(ref b, offset), factors, B);
            C = TLanes.MultiplyAdd(TLanes.Load(ref c, offset), factors, C);
            D = TLanes.MultiplyAdd(TLanes.Load(ref d, offset), factors, D);
        }

        [MethodImpl(Inline)]
        public readonly TVector LargestMagnitude() =>
            TLanes.Max(TLanes.Max(TLanes.Abs(A), TLanes.Abs(B)), TLanes.Max(TLanes.Abs(C), TLanes.Abs(D)));
    }
}
