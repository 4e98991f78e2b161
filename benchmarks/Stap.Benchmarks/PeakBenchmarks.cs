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
    private const int Size = 108, Samples = 200;
    private const int MultiplyAdds = 4 * Size * Size * Samples;

    private readonly SplitMatrix left = new RandomStream(1).NextWhite(Size, Size);
    private readonly SplitMatrix right = new RandomStream(2).NextWhite(Size, Samples);

    [Benchmark(Baseline = true, OperationsPerInvoke = MultiplyAdds)]
    public double RegistersOnly() => Kernels.Widest.Bits switch
    {
        512 => Spin<Vector512<double>, Lanes512>(left.Real(0)[0]),
        256 => Spin<Vector256<double>, Lanes256>(left.Real(0)[0]),
        _ => Spin<Vector128<double>, Lanes128>(left.Real(0)[0]),
    };

    [Benchmark(OperationsPerInvoke = MultiplyAdds)]
    public object Product() => left * right;

    // Twelve independent chains keep every multiply-add unit busy.
    private static double Spin<TVector, TLanes>(double seed)
        where TVector : struct
        where TLanes : struct, ILanes<TVector>
    {
        var x = TLanes.Broadcast(seed);
        TVector Start(int chain) => TLanes.Broadcast(chain);
        var (a, b, c, d, e, f) = (Start(1), Start(2), Start(3), Start(4), Start(5), Start(6));
        var (g, h, i, j, k, l) = (Start(7), Start(8), Start(9), Start(10), Start(11), Start(12));
        for (var left = MultiplyAdds / (12 * TLanes.Count); left > 0; left--)
        {
            (a, b, c) = (TLanes.MultiplyAdd(x, x, a), TLanes.MultiplyAdd(x, x, b), TLanes.MultiplyAdd(x, x, c));
            (d, e, f) = (TLanes.MultiplyAdd(x, x, d), TLanes.MultiplyAdd(x, x, e), TLanes.MultiplyAdd(x, x, f));
            (g, h, i) = (TLanes.MultiplyAdd(x, x, g), TLanes.MultiplyAdd(x, x, h), TLanes.MultiplyAdd(x, x, i));
            (j, k, l) = (TLanes.MultiplyAdd(x, x, j), TLanes.MultiplyAdd(x, x, k), TLanes.MultiplyAdd(x, x, l));
        }

        return new[] { a, b, c, d, e, f, g, h, i, j, k, l }.Sum(TLanes.Sum);
    }
}
