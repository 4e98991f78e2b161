using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

// A sum that runs straight from the first layer to the last peaks at one of them, and it can exceed them only by as much as
// its terms bend. That rules out most rows with no look at the layers between.
internal sealed partial class Kernels<TVector, TLanes>
{
    [MethodImpl(Hot)]
    public override void Bends(int length, int layers, ref double t, ref double bends)
    {
        TVector one = TLanes.Broadcast(1),
            share = TLanes.Broadcast(1.0 / Math.Max(1, layers - 1));
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TVector first = TLanes.Load(ref t, i),
                last = TLanes.Load(ref t, i + ((layers - 1) * length)),
                slope = TLanes.Multiply(TLanes.MultiplyAddNegated(one, first, last), share),
                bend = default;
            for (var layer = 1; layer < layers - 1; layer++)
            {
                var chord = TLanes.MultiplyAdd(slope, TLanes.Broadcast(layer), first);
                bend = TLanes.Max(
                    bend,
                    TLanes.Abs(TLanes.MultiplyAddNegated(one, chord, TLanes.Load(ref t, i + (layer * length))))
                );
            }

            // The margin covers the rounding of the sums.
            var size = TLanes.Max(bend, TLanes.Max(TLanes.Abs(first), TLanes.Abs(last)));
            TLanes.Store(TLanes.MultiplyAdd(size, TLanes.Broadcast(1e-10), bend), ref bends, i);
        }
    }

    [MethodImpl(Hot)]
    public override double Peaks(int length, int layers, int terms, ref double t, int tStride, in Planes work)
    {
        nint stride = work.Stride,
            lastLayer = (layers - 1) * length;
        ref double c = ref work.Real,
            bends = ref Unsafe.Add(ref c, terms * stride),
            peaks = ref Unsafe.Add(ref bends, terms * stride);
        TVector largest = default;
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TVector first = default,
                last = default,
                slack = default;
            for (nint term = 0, at = i, row = i; term < terms; term++, at += stride, row += tStride)
            {
                var factors = TLanes.Load(ref c, at);
                first = TLanes.MultiplyAdd(TLanes.Load(ref t, row), factors, first);
                last = TLanes.MultiplyAdd(TLanes.Load(ref t, row + lastLayer), factors, last);
                slack = TLanes.MultiplyAdd(TLanes.Load(ref bends, at), TLanes.Abs(factors), slack);
            }

            var ends = TLanes.Max(TLanes.Abs(first), TLanes.Abs(last));
            largest = TLanes.Max(largest, ends);
            TLanes.Store(TLanes.MultiplyAdd(ends, TLanes.Broadcast(1 + 1e-9), slack), ref peaks, i);
        }

        var reached = TLanes.Largest(largest);
        for (nint i = 0; i < length; i += TLanes.Count)
        {
            TVector peak = default;
            if (TLanes.Largest(TLanes.Load(ref peaks, i)) >= reached)
            {
                for (nint layer = 0; layer <= lastLayer; layer += 4 * length)
                {
                    // Four layers at a time. Past the last one it is repeated, which changes no maximum.
                    ref double w = ref Unsafe.Add(ref t, layer),
                        x = ref Unsafe.Add(ref t, Math.Min(layer + length, lastLayer)),
                        y = ref Unsafe.Add(ref t, Math.Min(layer + (2 * length), lastLayer)),
                        z = ref Unsafe.Add(ref t, Math.Min(layer + (3 * length), lastLayer));
                    FourSums sums = default;
                    for (nint term = 0, at = i, row = i; term < terms; term++, at += stride, row += tStride)
                    {
                        sums.Add(ref w, ref x, ref y, ref z, row, TLanes.Load(ref c, at));
                    }

                    peak = TLanes.Max(peak, sums.LargestMagnitude());
                }
            }

            TLanes.Store(peak, ref peaks, i);
            largest = TLanes.Max(largest, peak);
        }

        return TLanes.Largest(largest);
    }
}
