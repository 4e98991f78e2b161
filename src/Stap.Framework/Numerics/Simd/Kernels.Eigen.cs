using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

// The three passes of a Hermitian eigenproblem. Whether there are imaginary parts is a type, so a real pass has none compiled.
internal sealed partial class Kernels<TVector, TLanes>
{
    public override void UpdateAndMultiply(int first, int end, int rows, in Planes matrix, in Planes vectors)
    {
        if (matrix.IsComplex)
        {
            UpdateAndMultiply<Two>(first, end, rows, matrix, vectors);
        }
        else
        {
            UpdateAndMultiply<One>(first, end, rows, matrix, vectors);
        }
    }

    public override void Reflect(int rows, int size, in Planes matrix, in Planes reflectors)
    {
        for (nint top = 0; top < rows; top += 2 * TLanes.Count)
        {
            var next = Math.Min(top + TLanes.Count, rows - TLanes.Count);
            if (matrix.IsComplex)
            {
                Reflect<Two>(top, next, size, matrix, reflectors);
            }
            else
            {
                Reflect<One>(top, next, size, matrix, reflectors);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void Rotate(int rows, ref double matrix, int stride, ReadOnlySpan<(double Cos, double Sin)> rotations)
    {
        // Two vectors at a time, as each rotation waits for the one before. Past the last vector it is repeated.
        for (nint top = 0; top < rows; top += 2 * TLanes.Count)
        {
            ref double upper = ref Unsafe.Add(ref matrix, top),
                lower = ref Unsafe.Add(ref matrix, Math.Min(top + TLanes.Count, rows - TLanes.Count));
            var at = (nint)rotations.Length * stride;
            TVector y = TLanes.Load(ref upper, at),
                z = TLanes.Load(ref lower, at);
            for (var k = rotations.Length - 1; k >= 0; k--, at -= stride)
            {
                TVector cos = TLanes.Broadcast(rotations[k].Cos),
                    sin = TLanes.Broadcast(rotations[k].Sin),
                    w = TLanes.Load(ref upper, at - stride),
                    x = TLanes.Load(ref lower, at - stride);
                TLanes.Store(TLanes.MultiplyAddNegated(sin, w, TLanes.Multiply(cos, y)), ref upper, at);
                TLanes.Store(TLanes.MultiplyAddNegated(sin, x, TLanes.Multiply(cos, z)), ref lower, at);
                y = TLanes.MultiplyAdd(sin, y, TLanes.Multiply(cos, w));
                z = TLanes.MultiplyAdd(sin, z, TLanes.Multiply(cos, x));
            }

            TLanes.Store(y, ref upper, 0);
            TLanes.Store(z, ref lower, 0);
        }
    }

    [MethodImpl(Hot)]
    private static void UpdateAndMultiply<TParts>(int first, int end, nint rows, in Planes matrix, in Planes vectors)
        where TParts : struct
    {
        Planes u = vectors.Column(0),
            w = vectors.Column(1),
            v = vectors.Column(2),
            y = vectors.Column(3),
            mirrored = vectors.Column(4);
        for (nint column = first; column < end; column++)
        {
            var a = matrix.Column(column);
            Numbers<TParts> uj = Numbers<TParts>.Broadcast(u, column),
                wj = Numbers<TParts>.Broadcast(w, column),
                vj = Numbers<TParts>.Broadcast(v, column),
                sum = default;

            // The vector that holds the diagonal is kept on both sides of it, so it stands for no element of the row.
            var row = column & -TLanes.Count;
            var element = Numbers<TParts>.Load(a, row);
            element.SubtractTimesConjugate(Numbers<TParts>.Load(u, row), wj);
            element.SubtractTimesConjugate(Numbers<TParts>.Load(w, row), uj);
            element.Store(a, row);
            var product = Numbers<TParts>.Load(y, row);
            product.AddProduct(element, vj);
            product.Store(y, row);
            for (row += TLanes.Count; row < rows; row += TLanes.Count)
            {
                element = Numbers<TParts>.Load(a, row);
                element.SubtractTimesConjugate(Numbers<TParts>.Load(u, row), wj);
                element.SubtractTimesConjugate(Numbers<TParts>.Load(w, row), uj);
                element.Store(a, row);
                product = Numbers<TParts>.Load(y, row);
                product.AddProduct(element, vj);
                product.Store(y, row);
                sum.AddTimesConjugate(Numbers<TParts>.Load(v, row), element);
            }

            Unsafe.Add(ref mirrored.Real, column) = TLanes.Sum(sum.Real);
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                Unsafe.Add(ref mirrored.Imaginary, column) = TLanes.Sum(sum.Imaginary);
            }
        }
    }

    [MethodImpl(Hot)]
    private static void Reflect<TParts>(nint top, nint next, int size, in Planes matrix, in Planes reflectors)
        where TParts : struct
    {
        Planes upper = matrix.From(top),
            lower = matrix.From(next);
        nint stride = matrix.Stride;
        for (nint k = size - 2; k >= 0; k--)
        {
            var u = reflectors.Column(k);

            // The sums are split by the parts of u, so that none waits for another.
            Numbers<TParts> first = default,
                second = default,
                firstTurned = default,
                secondTurned = default;
            for (nint i = k + 1, at = i * stride; i < size; i++, at += stride)
            {
                Numbers<TParts> factor = Numbers<TParts>.Broadcast(u, i),
                    x = Numbers<TParts>.Load(upper, at),
                    y = Numbers<TParts>.Load(lower, at);
                first.AddScaled(x, factor.Real);
                second.AddScaled(y, factor.Real);
                if (Unsafe.SizeOf<TParts>() > 1)
                {
                    firstTurned.AddScaled(x, factor.Imaginary);
                    secondTurned.AddScaled(y, factor.Imaginary);
                }
            }

            var two = TLanes.Broadcast(2);
            first.Scale(two);
            second.Scale(two);
            first.AddTurned(firstTurned, two);
            second.AddTurned(secondTurned, two);
            for (nint i = k + 1, at = i * stride; i < size; i++, at += stride)
            {
                Numbers<TParts> factor = Numbers<TParts>.Broadcast(u, i),
                    x = Numbers<TParts>.Load(upper, at),
                    y = Numbers<TParts>.Load(lower, at);
                x.SubtractTimesConjugate(first, factor);
                y.SubtractTimesConjugate(second, factor);
                x.Store(upper, at);
                y.Store(lower, at);
            }
        }
    }
}
