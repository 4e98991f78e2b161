using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Stap.Numerics;
using Stap.Numerics.Simd;

namespace Stap.Benchmarks;

/// <summary>
/// The time per multiply-add of a complex product, beside that of a loop that never touches memory. The inverse of the
/// ratio is the share of the core's peak that the product reaches.
/// </summary>
public class PeakBenchmarks
{
    private const int Size = 108,
        Samples = 200;
    private const int MultiplyAdds = 4 * Size * Size * Samples;

    private readonly SplitMatrix left = new RandomStream(1).NextWhite(Size, Size);
    private readonly SplitMatrix right = new RandomStream(2).NextWhite(Size, Samples);

    [Benchmark(Baseline = true, OperationsPerInvoke = MultiplyAdds)]
    public double RegistersOnly() =>
        Kernels.Widest.Bits switch
        {
            512 => Spin<Vector512<double>, Lanes512>(left.Real(0)[0]),
            256 => Spin<Vector256<double>, Lanes256>(left.Real(0)[0]),
            _ => Spin<Vector128<double>, Lanes128>(left.Real(0)[0]),
        };

    [Benchmark(OperationsPerInvoke = MultiplyAdds)]
    public object Product() => left * right;

    // Ten independent chains keep every multiply-add unit busy.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Spin<TVector, TLanes>(double seed)
        where TVector : struct
        where TLanes : struct, ILanes<TVector>
    {
        var x = TLanes.Broadcast(seed);
        TVector a = TLanes.Broadcast(1),
            b = TLanes.Broadcast(2),
            c = TLanes.Broadcast(3),
            d = TLanes.Broadcast(4);
        TVector e = TLanes.Broadcast(5),
            f = TLanes.Broadcast(6),
            g = TLanes.Broadcast(7),
            h = TLanes.Broadcast(8);
        TVector i = TLanes.Broadcast(9),
            j = TLanes.Broadcast(10);
        for (var remaining = MultiplyAdds / (10 * TLanes.Count); remaining > 0; remaining--)
        {
            a = TLanes.MultiplyAdd(x, x, a);
            b = TLanes.MultiplyAdd(x, x, b);
            c = TLanes.MultiplyAdd(x, x, c);
            d = TLanes.MultiplyAdd(x, x, d);
            e = TLanes.MultiplyAdd(x, x, e);
            f = TLanes.MultiplyAdd(x, x, f);
            g = TLanes.MultiplyAdd(x, x, g);
            h = TLanes.MultiplyAdd(x, x, h);
            i = TLanes.MultiplyAdd(x, x, i);
            j = TLanes.MultiplyAdd(x, x, j);
        }

        return TLanes.Sum(
            TLanes.MultiplyAdd(
                TLanes.MultiplyAdd(a, b, c),
                TLanes.MultiplyAdd(d, e, f),
                TLanes.MultiplyAdd(g, h, TLanes.Multiply(i, j))
            )
        );
    }
}
