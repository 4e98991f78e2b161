using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

// The product is cut into tiles of up to 3 vectors by 4 columns: twelve sums, which fit the 16 registers of AVX2.
// Tile sizes are types, so the JIT compiles each size without its unused sums.
internal sealed partial class Kernels<TVector, TLanes>
{
    // Keeps a strip of A in the first-level cache while it meets every column of B.
    private const int DepthBlock = 128;

    [MethodImpl(Hot)]
    public override void Product(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
    {
        if (shape.Columns == 1)
        {
            Column(shape, ref a, ref b, ref c, scale);
            return;
        }

        if (shape.Triangles != Triangles.None)
        {
            Triangular(shape, ref a, ref b, ref c, scale);
            return;
        }

        if (shape.Depth <= DepthBlock)
        {
            Strips(shape, ref a, ref b, ref c, scale);
            return;
        }

        for (var start = 0; start < shape.Depth; start += DepthBlock)
        {
            var block = shape with
            {
                Depth = Math.Min(DepthBlock, shape.Depth - start),
                Accumulate = shape.Accumulate || start > 0,
            };
            ref var left = ref Unsafe.Add(ref a, (nint)start * shape.AStride);
            Strips(block, ref left, ref Unsafe.Add(ref b, (nint)start * shape.BDepthStep), ref c, scale);
        }
    }

    [MethodImpl(Hot)]
    public override void ComplexColumn(in ProductShape shape, in Planes a, in Planes b, in Planes c, double scale, bool conjugate)
    {
        nint aStride = shape.AStride,
            depthStep = shape.BDepthStep;
        Planes column = b;
        for (nint top = 0; top < shape.Rows; top += 2 * TLanes.Count)
        {
            // Two vectors at a time. Past the last one it is repeated.
            var next = Math.Min(top + TLanes.Count, shape.Rows - TLanes.Count);
            Planes upper = a.From(top),
                lower = a.From(next);
            Numbers<Two> first = default,
                second = default,
                firstTurned = default,
                secondTurned = default;
            for (nint remaining = shape.Depth, at = 0, row = 0; remaining > 0; remaining--, at += aStride, row += depthStep)
            {
                Numbers<Two> factor = Numbers<Two>.Broadcast(column, row),
                    x = Numbers<Two>.Load(upper, at),
                    y = Numbers<Two>.Load(lower, at);
                first.AddScaled(x, factor.Real);
                second.AddScaled(y, factor.Real);
                firstTurned.AddScaled(x, factor.Imaginary);
                secondTurned.AddScaled(y, factor.Imaginary);
            }

            Numbers<Two> one = default,
                other = default;
            if (shape.Accumulate)
            {
                one = Numbers<Two>.Load(c, top);
                other = Numbers<Two>.Load(c, next);
            }

            var turn = TLanes.Broadcast(conjugate ? -scale : scale);
            one.AddScaled(first, TLanes.Broadcast(scale));
            other.AddScaled(second, TLanes.Broadcast(scale));
            one.AddTurned(firstTurned, turn);
            other.AddTurned(secondTurned, turn);
            one.Store(c, top);
            other.Store(c, next);
        }
    }

    /// <summary>Each strip, one tile high, is a product of its own that stops at the diagonal.</summary>
    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private void Triangular(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
    {
        for (int top = 0, bottom; top < shape.Rows; top = bottom)
        {
            bottom = top + (TileHeight(shape.Rows - top) * TLanes.Count);

            // A strip of zeros keeps the last column of A, so that no reference points outside its array.
            int first = shape.Triangles.HasFlag(Triangles.UpperA) ? Math.Min(top, Math.Max(shape.Depth - 1, 0)) : 0,
                end = shape.Triangles.HasFlag(Triangles.LowerA) ? Math.Min(bottom, shape.Depth) : shape.Depth;
            var strip = shape with
            {
                Rows = bottom - top,
                Columns = shape.Triangles.HasFlag(Triangles.LowerC) ? Math.Min(bottom, shape.Columns) : shape.Columns,
                Depth = end - first,
                Triangles = Triangles.None,
            };
            ref var left = ref Unsafe.Add(ref a, top + ((nint)first * shape.AStride));
            Product(strip, ref left, ref Unsafe.Add(ref b, (nint)first * shape.BDepthStep), ref Unsafe.Add(ref c, top), scale);
        }
    }

    /// <summary>In vectors. Four that remain are split evenly, because a tile of one waits on its own sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TileHeight(int remainingRows) =>
        (remainingRows / TLanes.Count) switch
        {
            1 => 1,
            2 or 4 => 2,
            _ => 3,
        };

    /// <summary>One column has no tile to fill, so it takes four vectors at a time. Past the last one it is repeated.</summary>
    [MethodImpl(Hot)]
    private static void Column(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
    {
        nint last = shape.Rows - TLanes.Count,
            aStride = shape.AStride,
            depthStep = shape.BDepthStep;
        var scales = TLanes.Broadcast(scale);
        for (nint first = 0; first <= last; first += 4 * TLanes.Count)
        {
            nint second = Math.Min(first + TLanes.Count, last),
                third = Math.Min(first + (2 * TLanes.Count), last),
                fourth = Math.Min(first + (3 * TLanes.Count), last);
            TVector w = default,
                x = default,
                y = default,
                z = default;
            for (
                nint remaining = shape.Depth, aOffset = 0, bOffset = 0;
                remaining > 0;
                remaining--, aOffset += aStride, bOffset += depthStep
            )
            {
                ref var left = ref Unsafe.Add(ref a, aOffset);
                var factors = TLanes.Broadcast(Unsafe.Add(ref b, bOffset));
                w = TLanes.MultiplyAdd(factors, TLanes.Load(ref left, first), w);
                x = TLanes.MultiplyAdd(factors, TLanes.Load(ref left, second), x);
                y = TLanes.MultiplyAdd(factors, TLanes.Load(ref left, third), y);
                z = TLanes.MultiplyAdd(factors, TLanes.Load(ref left, fourth), z);
            }

            w = TLanes.MultiplyAdd(w, scales, shape.Accumulate ? TLanes.Load(ref c, first) : default);
            x = TLanes.MultiplyAdd(x, scales, shape.Accumulate ? TLanes.Load(ref c, second) : default);
            y = TLanes.MultiplyAdd(y, scales, shape.Accumulate ? TLanes.Load(ref c, third) : default);
            z = TLanes.MultiplyAdd(z, scales, shape.Accumulate ? TLanes.Load(ref c, fourth) : default);
            TLanes.Store(w, ref c, first);
            TLanes.Store(x, ref c, second);
            TLanes.Store(y, ref c, third);
            TLanes.Store(z, ref c, fourth);
        }
    }

    [MethodImpl(Hot)]
    private static void Strips(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
    {
        for (var row = 0; row < shape.Rows;)
        {
            ref double left = ref Unsafe.Add(ref a, row),
                result = ref Unsafe.Add(ref c, row);
            row += TileHeight(shape.Rows - row) switch
            {
                1 => Strip<One>(shape, ref left, ref b, ref result, scale),
                2 => Strip<Two>(shape, ref left, ref b, ref result, scale),
                _ => Strip<Three>(shape, ref left, ref b, ref result, scale),
            };
        }
    }

    [MethodImpl(Hot)]
    private static int Strip<THeight>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where THeight : struct, ISize
    {
        for (nint column = 0; column < shape.Columns; column += 4)
        {
            ref var right = ref Unsafe.Add(ref b, column * shape.BColumnStep);
            ref var result = ref Unsafe.Add(ref c, column * shape.CStride);
            switch (shape.Columns - column)
            {
                case 1:
                    Tile<THeight, One>(shape, ref a, ref right, ref result, scale);
                    break;
                case 2:
                    Tile<THeight, Two>(shape, ref a, ref right, ref result, scale);
                    break;
                case 3:
                    Tile<THeight, Three>(shape, ref a, ref right, ref result, scale);
                    break;
                default:
                    Tile<THeight, Four>(shape, ref a, ref right, ref result, scale);
                    break;
            }
        }

        return THeight.Value * TLanes.Count;
    }

    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private static void Tile<THeight, TWidth>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where THeight : struct, ISize
        where TWidth : struct, ISize
    {
        Sums<THeight> first = default,
            second = default,
            third = default,
            fourth = default;
        nint aStride = shape.AStride,
            depthStep = shape.BDepthStep,
            columnStep = shape.BColumnStep,
            cStride = shape.CStride;
        nint aOffset = 0,
            bOffset = 0;
        for (var remaining = shape.Depth; remaining > 0; remaining--, aOffset += aStride, bOffset += depthStep)
        {
            ref double left = ref Unsafe.Add(ref a, aOffset),
                right = ref Unsafe.Add(ref b, bOffset);
            var top = TLanes.Load(ref left, 0);
            var middle = THeight.Value > 1 ? TLanes.Load(ref left, TLanes.Count) : default;
            var bottom = THeight.Value > 2 ? TLanes.Load(ref left, 2 * TLanes.Count) : default;
            first.Add(top, middle, bottom, right);
            if (TWidth.Value > 1)
            {
                second.Add(top, middle, bottom, Unsafe.Add(ref right, columnStep));
            }

            if (TWidth.Value > 2)
            {
                third.Add(top, middle, bottom, Unsafe.Add(ref right, 2 * columnStep));
            }

            if (TWidth.Value > 3)
            {
                fourth.Add(top, middle, bottom, Unsafe.Add(ref right, 3 * columnStep));
            }
        }

        var scales = TLanes.Broadcast(scale);
        first.Store(ref c, scales, shape.Accumulate);
        if (TWidth.Value > 1)
        {
            second.Store(ref Unsafe.Add(ref c, cStride), scales, shape.Accumulate);
        }

        if (TWidth.Value > 2)
        {
            third.Store(ref Unsafe.Add(ref c, 2 * cStride), scales, shape.Accumulate);
        }

        if (TWidth.Value > 3)
        {
            fourth.Store(ref Unsafe.Add(ref c, 3 * cStride), scales, shape.Accumulate);
        }
    }

    /// <summary>One column of a tile.</summary>
    private struct Sums<THeight>
        where THeight : struct, ISize
    {
        private TVector topSum,
            middleSum,
            bottomSum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(TVector top, TVector middle, TVector bottom, double factor)
        {
            var factors = TLanes.Broadcast(factor);
            topSum = TLanes.MultiplyAdd(top, factors, topSum);
            if (THeight.Value > 1)
            {
                middleSum = TLanes.MultiplyAdd(middle, factors, middleSum);
            }

            if (THeight.Value > 2)
            {
                bottomSum = TLanes.MultiplyAdd(bottom, factors, bottomSum);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref double c, TVector scales, bool accumulate)
        {
            Store(topSum, ref c, 0, scales, accumulate);
            if (THeight.Value > 1)
            {
                Store(middleSum, ref c, TLanes.Count, scales, accumulate);
            }

            if (THeight.Value > 2)
            {
                Store(bottomSum, ref c, 2 * TLanes.Count, scales, accumulate);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Store(TVector sum, ref double c, nint offset, TVector scales, bool accumulate) =>
            TLanes.Store(TLanes.MultiplyAdd(sum, scales, accumulate ? TLanes.Load(ref c, offset) : default), ref c, offset);
    }

    private interface ISize
    {
        static abstract int Value { get; }
    }

    private readonly struct One : ISize
    {
        public static int Value => 1;
    }

    private readonly struct Two : ISize
    {
        public static int Value => 2;
    }

    private readonly struct Three : ISize
    {
        public static int Value => 3;
    }

    private readonly struct Four : ISize
    {
        public static int Value => 4;
    }
}
