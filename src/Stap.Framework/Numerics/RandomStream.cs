using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stap.Numerics;

/// <summary>
/// xoshiro256++ (Blackman and Vigna) with ziggurat normals (Marsaglia and Tsang). The numbers depend on the key
/// alone, on every platform and runtime version, which <see cref="Random"/> does not promise.
/// </summary>
internal sealed class RandomStream : Random
{
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.00492867323399;
    private const double UnitStep = 1.0 / (1L << 53);

    private static readonly double[] Edges = LayerEdges();
    private static readonly double[] Heights = Array.ConvertAll(Edges, Bell);

    private Generator generator;

    public RandomStream(params ReadOnlySpan<long> key)
    {
        ulong state = 0;
        foreach (var part in key)
        {
            state = Mix(state ^ (ulong)part);
        }

        generator = new(Mix(state), Mix(state + 1), Mix(state + 2), Mix(state + 3));
    }

    public override double NextDouble() => Sample();

    public override int Next() => (int)(Sample() * int.MaxValue);

    public override int Next(int minValue, int maxValue) => (int)(minValue + (long)(Sample() * ((long)maxValue - minValue)));

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    /// <summary>Uniform between −1 and 1.</summary>
    public double NextSigned() => (2 * Sample()) - 1;

    public double NextNormal()
    {
        var value = 0.0;
        Fill(new(ref value), 1);
        return value;
    }

    /// <summary>Circular Gaussian with unit power.</summary>
    public Complex NextCircular() => new Complex(NextNormal(), NextNormal()) * Math.Sqrt(0.5);

    /// <summary>Unit circular Gaussians, column by column, so that more columns extend the same draw.</summary>
    public SplitMatrix NextWhite(int rows, int columns)
    {
        var white = SplitMatrix.Padded(rows, columns, isReal: false);
        for (var column = 0; column < columns; column++)
        {
            Fill(white.Real(column), Math.Sqrt(0.5));
            Fill(white.Imaginary(column), Math.Sqrt(0.5));
        }

        return white;
    }

    protected override double Sample() => (generator.Next() >> 11) * UnitStep;

    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double[] LayerEdges()
    {
        var edges = new double[Layers + 1];
        (edges[0], edges[1]) = (LayerArea / Bell(TailStart), TailStart);
        for (var i = 2; i < Layers; i++)
        {
            edges[i] = Math.Sqrt(-2 * Math.Log((LayerArea / edges[i - 1]) + Bell(edges[i - 1])));
        }

        return edges;
    }

    private void Fill(Span<double> values, double scale)
    {
        for (var i = 0; (i = FillUntilInDoubt(Edges, values, i, scale, out var layer)) < values.Length; i++)
        {
            values[i] = scale * Settle(values[i], layer);
        }
    }

    /// <summary>
    /// Returns the index of the first candidate that needs settling. With no call in the loop, the state stays in registers.
    /// The edges are passed in because reading the static field would add a call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int FillUntilInDoubt(double[] edges, Span<double> values, int start, double scale, out int layerInDoubt)
    {
        var local = generator;
        var layer = 0;
        var i = start;
        for (; (uint)i < (uint)values.Length; i++)
        {
            var bits = local.Next();
            layer = (int)(bits & (Layers - 1));
            var x = ((long)bits >> 10) * UnitStep * edges[layer];
            if (Math.Abs(x) >= edges[layer + 1])
            {
                values[i] = x;
                break;
            }

            values[i] = scale * x;
        }

        (generator, layerInDoubt) = (local, layer);
        return i;
    }

    /// <summary>
    /// The rare candidate that is not wholly under the curve: the tail, a test against the curve, or a new draw.
    /// </summary>
    private double Settle(double x, int layer) =>
        layer == 0 ? Math.CopySign(NextTail(), x)
        : double.Lerp(Heights[layer], Heights[layer + 1], Sample()) < Bell(x) ? x
        : NextNormal();

    private double NextTail()
    {
        while (true)
        {
            var excess = -Math.Log(1 - Sample()) / TailStart;
            if (-2 * Math.Log(1 - Sample()) > excess * excess)
            {
                return TailStart + excess;
            }
        }
    }

    private struct Generator(ulong a, ulong b, ulong c, ulong d)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Next()
        {
            var result = BitOperations.RotateLeft(a + d, 23) + a;
            var shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = BitOperations.RotateLeft(d, 45);
            return result;
        }
    }
}
