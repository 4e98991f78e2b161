using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

internal sealed partial class Kernels<TVector, TLanes>
{
    [MethodImpl(Hot)]
    public override int Substitute(in ProductShape shape, ref double b, ref double c, bool factorises) =>
        shape.IsComplex ? Substitute<Two>(shape, ref b, ref c, factorises) : Substitute<One>(shape, ref b, ref c, factorises);

    [MethodImpl(Hot)]
    private static int Substitute<TParts>(in ProductShape shape, ref double b, ref double c, bool factorises)
        where TParts : struct
    {
        nint rows = shape.Rows,
            stride = shape.CStride,
            depthStep = shape.BDepthStep,
            bApart = shape.Apart.B,
            cApart = shape.Apart.C;
        var minusOne = TLanes.Broadcast(-1);
        for (var column = 0; column < shape.Columns; column++)
        {
            ref var factors = ref Unsafe.Add(ref b, (nint)column * shape.BColumnStep);
            ref var own = ref Unsafe.Add(ref c, column * stride);
            for (nint row = 0; column > 0 && row < rows; row += TLanes.Count)
            {
                Numbers<TParts> known = default;
                for (nint remaining = column, at = row, depth = 0; remaining > 0; remaining--, at += stride, depth += depthStep)
                {
                    var factor = Numbers<TParts>.Broadcast(ref Unsafe.Add(ref factors, depth), bApart);
                    known.AddProduct(Numbers<TParts>.Load(ref c, at, cApart), factor);
                }

                var rest = Numbers<TParts>.Load(ref own, row, cApart);
                rest.AddScaled(known, minusOne);
                rest.Store(ref own, row, cApart);
            }

            var pivot = Unsafe.Add(ref factors, column * depthStep);
            if (factorises && !(pivot > 0 && double.IsFinite(pivot)))
            {
                return column;
            }

            var scale = TLanes.Broadcast(1 / (factorises ? Math.Sqrt(pivot) : pivot));
            for (nint row = 0; row < rows; row += TLanes.Count)
            {
                var rest = Numbers<TParts>.Load(ref own, row, cApart);
                rest.Scale(scale);
                rest.Store(ref own, row, cApart);
            }
        }

        return shape.Columns;
    }
}
