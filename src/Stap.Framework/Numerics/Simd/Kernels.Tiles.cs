using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

// A real product is cut into tiles of up to 3 vectors by 4 columns: twelve sums, which fit the 16 registers of AVX2. A complex
// one has two sums for each number, so its tiles are 2 by 2, or 2 by 4 in the 32 registers of AVX-512.
internal sealed partial class Kernels<TVector, TLanes>
{
    /// <summary>In vectors. Four that remain are split evenly, because a tile of one waits on its own sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TileHeight<TParts>(int remainingRows)
        where TParts : struct =>
        (remainingRows / TLanes.Count) switch
        {
            1 => 1,
            2 or 4 => 2,
            _ => Unsafe.SizeOf<TParts>() > 1 ? 2 : 3,
        };

    [MethodImpl(Hot)]
    private static void Strips<TParts>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where TParts : struct
    {
        for (var row = 0; row < shape.Rows;)
        {
            ref double left = ref Unsafe.Add(ref a, row),
                result = ref Unsafe.Add(ref c, row);
            row += TileHeight<TParts>(shape.Rows - row) switch
            {
                1 => Strip<TParts, One>(shape, ref left, ref b, ref result, scale),
                2 => Strip<TParts, Two>(shape, ref left, ref b, ref result, scale),
                _ => Strip<TParts, Three>(shape, ref left, ref b, ref result, scale),
            };
        }
    }

    [MethodImpl(Hot)]
    private static int Strip<TParts, THeight>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where TParts : struct
        where THeight : struct
    {
        var sumsInAColumn = Unsafe.SizeOf<TParts>() * Unsafe.SizeOf<THeight>();
        var widest = sumsInAColumn <= 3 || typeof(TLanes) == typeof(Lanes512) ? 4 : 2;
        for (nint column = 0; column < shape.Columns; column += widest)
        {
            ref var right = ref Unsafe.Add(ref b, column * shape.BColumnStep);
            ref var result = ref Unsafe.Add(ref c, column * shape.CStride);
            switch (Math.Min(shape.Columns - column, widest))
            {
                case 1:
                    Tile<TParts, THeight, One>(shape, ref a, ref right, ref result, scale);
                    break;
                case 2:
                    Tile<TParts, THeight, Two>(shape, ref a, ref right, ref result, scale);
                    break;
                case 3:
                    Tile<TParts, THeight, Three>(shape, ref a, ref right, ref result, scale);
                    break;
                default:
                    Tile<TParts, THeight, Four>(shape, ref a, ref right, ref result, scale);
                    break;
            }
        }

        return Unsafe.SizeOf<THeight>() * TLanes.Count;
    }

    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private static void Tile<TParts, THeight, TWidth>(
        in ProductShape shape,
        ref double a,
        ref double b,
        ref double c,
        double scale
    )
        where TParts : struct
        where THeight : struct
        where TWidth : struct
    {
        Sums<TParts, THeight> first = default,
            second = default,
            third = default,
            fourth = default;
        nint aStride = shape.AStride,
            depthStep = shape.BDepthStep,
            columnStep = shape.BColumnStep,
            cStride = shape.CStride,
            aApart = shape.Apart.A,
            bApart = shape.Apart.B;
        nint aOffset = 0,
            bOffset = 0;
        for (var remaining = shape.Depth; remaining > 0; remaining--, aOffset += aStride, bOffset += depthStep)
        {
            ref double left = ref Unsafe.Add(ref a, aOffset),
                right = ref Unsafe.Add(ref b, bOffset);
            var top = Numbers<TParts>.Load(ref left, 0, aApart);
            var middle = Unsafe.SizeOf<THeight>() > 1 ? Numbers<TParts>.Load(ref left, TLanes.Count, aApart) : default;
            var bottom = Unsafe.SizeOf<THeight>() > 2 ? Numbers<TParts>.Load(ref left, 2 * TLanes.Count, aApart) : default;
            first.Add(top, middle, bottom, ref right, bApart);
            if (Unsafe.SizeOf<TWidth>() > 1)
            {
                second.Add(top, middle, bottom, ref Unsafe.Add(ref right, columnStep), bApart);
            }

            if (Unsafe.SizeOf<TWidth>() > 2)
            {
                third.Add(top, middle, bottom, ref Unsafe.Add(ref right, 2 * columnStep), bApart);
            }

            if (Unsafe.SizeOf<TWidth>() > 3)
            {
                fourth.Add(top, middle, bottom, ref Unsafe.Add(ref right, 3 * columnStep), bApart);
            }
        }

        var scales = TLanes.Broadcast(scale);
        first.Store(ref c, scales, shape);
        if (Unsafe.SizeOf<TWidth>() > 1)
        {
            second.Store(ref Unsafe.Add(ref c, cStride), scales, shape);
        }

        if (Unsafe.SizeOf<TWidth>() > 2)
        {
            third.Store(ref Unsafe.Add(ref c, 2 * cStride), scales, shape);
        }

        if (Unsafe.SizeOf<TWidth>() > 3)
        {
            fourth.Store(ref Unsafe.Add(ref c, 3 * cStride), scales, shape);
        }
    }

    /// <summary>One column of a tile.</summary>
    private struct Sums<TParts, THeight>
        where TParts : struct
        where THeight : struct
    {
        private Numbers<TParts> topSum,
            middleSum,
            bottomSum;

        [MethodImpl(Inline)]
        public void Add(Numbers<TParts> top, Numbers<TParts> middle, Numbers<TParts> bottom, ref double b, nint apart)
        {
            var factor = Numbers<TParts>.Broadcast(ref b, apart);
            topSum.AddProduct(top, factor);
            if (Unsafe.SizeOf<THeight>() > 1)
            {
                middleSum.AddProduct(middle, factor);
            }

            if (Unsafe.SizeOf<THeight>() > 2)
            {
                bottomSum.AddProduct(bottom, factor);
            }
        }

        [MethodImpl(Inline)]
        public readonly void Store(ref double c, TVector scales, in ProductShape shape)
        {
            nint apart = shape.Apart.C;
            topSum.AddedTo(ref c, 0, scales, shape).Store(ref c, 0, apart);
            if (Unsafe.SizeOf<THeight>() > 1)
            {
                middleSum.AddedTo(ref c, TLanes.Count, scales, shape).Store(ref c, TLanes.Count, apart);
            }

            if (Unsafe.SizeOf<THeight>() > 2)
            {
                bottomSum.AddedTo(ref c, 2 * TLanes.Count, scales, shape).Store(ref c, 2 * TLanes.Count, apart);
            }
        }
    }
}
