using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

// Cuts a product into blocks that stay in the caches, and skips its triangles of zeros.
internal sealed partial class Kernels<TVector, TLanes>
{
    // Keeps a strip of A in the first-level cache while it meets every column of B. A complex strip is half as deep.
    private const int DepthBlock = 128;

    // Keeps a block of B in the second-level cache while it meets every strip of A.
    private const int ColumnBlock = 128;

    [MethodImpl(Hot)]
    public override void Product(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
    {
        switch (shape.IsComplex, shape.Columns)
        {
            case (false, 1):
                Column<One>(shape, ref a, ref b, ref c, scale);
                break;
            case (true, 1):
                Column<Two>(shape, ref a, ref b, ref c, scale);
                break;
            case (false, _):
                Product<One>(shape, ref a, ref b, ref c, scale);
                break;
            default:
                Product<Two>(shape, ref a, ref b, ref c, scale);
                break;
        }
    }

    [MethodImpl(Hot)]
    private static void Product<TParts>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where TParts : struct
    {
        if (shape.Triangles != Triangles.None)
        {
            Triangular<TParts>(shape, ref a, ref b, ref c, scale);
            return;
        }

        var deepest = DepthBlock / Unsafe.SizeOf<TParts>();
        if (shape.Depth <= deepest && shape.Columns <= ColumnBlock)
        {
            Strips<TParts>(shape, ref a, ref b, ref c, scale);
            return;
        }

        for (var first = 0; first < shape.Columns; first += ColumnBlock)
        {
            ref var result = ref Unsafe.Add(ref c, (nint)first * shape.CStride);
            for (var start = 0; start == 0 || start < shape.Depth; start += deepest)
            {
                var block = shape with
                {
                    Columns = Math.Min(ColumnBlock, shape.Columns - first),
                    Depth = Math.Min(deepest, shape.Depth - start),
                    Accumulate = shape.Accumulate || start > 0,
                };
                ref var left = ref Unsafe.Add(ref a, (nint)start * shape.AStride);
                ref var right = ref Unsafe.Add(ref b, ((nint)start * shape.BDepthStep) + ((nint)first * shape.BColumnStep));
                Strips<TParts>(block, ref left, ref right, ref result, scale);
            }
        }
    }

    /// <summary>Each strip, one tile high, is a product of its own that stops at the diagonal.</summary>
    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private static void Triangular<TParts>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where TParts : struct
    {
        for (int top = 0, bottom; top < shape.Rows; top = bottom)
        {
            bottom = top + (TileHeight<TParts>(shape.Rows - top) * TLanes.Count);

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
            ref var right = ref Unsafe.Add(ref b, (nint)first * shape.BDepthStep);
            Product<TParts>(strip, ref left, ref right, ref Unsafe.Add(ref c, top), scale);
        }
    }

    /// <summary>One column has no tile to fill, so it takes four vectors at a time. Past the last one it is repeated.</summary>
    [MethodImpl(Hot)]
    private static void Column<TParts>(in ProductShape shape, ref double a, ref double b, ref double c, double scale)
        where TParts : struct
    {
        nint last = shape.Rows - TLanes.Count,
            aStride = shape.AStride,
            depthStep = shape.BDepthStep,
            aApart = shape.Apart.A,
            bApart = shape.Apart.B,
            cApart = shape.Apart.C;
        var scales = TLanes.Broadcast(scale);
        for (nint first = 0; first <= last; first += 4 * TLanes.Count)
        {
            nint second = Math.Min(first + TLanes.Count, last),
                third = Math.Min(first + (2 * TLanes.Count), last),
                fourth = Math.Min(first + (3 * TLanes.Count), last);
            Numbers<TParts> w = default,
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
                var factor = Numbers<TParts>.Broadcast(ref Unsafe.Add(ref b, bOffset), bApart);
                w.AddProduct(Numbers<TParts>.Load(ref left, first, aApart), factor);
                x.AddProduct(Numbers<TParts>.Load(ref left, second, aApart), factor);
                y.AddProduct(Numbers<TParts>.Load(ref left, third, aApart), factor);
                z.AddProduct(Numbers<TParts>.Load(ref left, fourth, aApart), factor);
            }

            w = w.AddedTo(ref c, first, scales, shape);
            x = x.AddedTo(ref c, second, scales, shape);
            y = y.AddedTo(ref c, third, scales, shape);
            z = z.AddedTo(ref c, fourth, scales, shape);
            w.Store(ref c, first, cApart);
            x.Store(ref c, second, cApart);
            y.Store(ref c, third, cApart);
            z.Store(ref c, fourth, cApart);
        }
    }
}
