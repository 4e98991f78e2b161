using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

public sealed partial class SplitMatrix
{
    /// <summary>The conjugate transpose.</summary>
    public SplitMatrix Adjoint()
    {
        var result = Padded(Columns, Rows, IsReal);
        var whole = Rows > 0 ? Kernels.BlockStart(Columns) : 0;
        for (var column = 0; column < whole; column += Kernels.Padding)
        {
            TransposeColumns(Numbers[(column * stride)..], 1, result.Numbers[column..], result.stride);
            if (!IsReal)
            {
                TransposeColumns(
                    Numbers[(PlaneLength + (column * stride))..],
                    -1,
                    result.Numbers[(result.PlaneLength + column)..],
                    result.stride
                );
            }
        }

        for (var column = whole; column < Columns; column++)
        {
            result.SetRowToAdjoint(column, this, column, 0);
        }

        return result;
    }

    /// <summary>The transpose.</summary>
    internal SplitMatrix Transpose() => Adjoint().ConjugateInPlace();

    /// <summary>The conjugate, which for a real matrix is the matrix itself and not a copy.</summary>
    internal SplitMatrix Conjugate() => IsReal ? this : Clone().ConjugateInPlace();

    private SplitMatrix ConjugateInPlace()
    {
        if (!IsReal)
        {
            ref var imaginary = ref storage[realStart + PlaneLength];
            Kernels.Widest.Combine(PlaneLength, 0, ref imaginary, -1, ref imaginary);
        }

        return this;
    }

    /// <summary>Eight columns at once, so that each cache line of the destination is visited once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransposeColumns(Span<double> source, double sign, Span<double> destination, nint step)
    {
        nint across = stride;
        for (nint row = 0, rows = Rows; row < rows; row++)
        {
            ref double from = ref Unsafe.Add(ref source[0], row),
                to = ref Unsafe.Add(ref destination[0], row * step);
            for (nint column = 0; column < Kernels.Padding; column += 4)
            {
                ref var first = ref Unsafe.Add(ref from, column * across);
                var four = Vector256.Create(
                    first,
                    Unsafe.Add(ref first, across),
                    Unsafe.Add(ref first, 2 * across),
                    Unsafe.Add(ref first, 3 * across)
                );
                (four * sign).StoreUnsafe(ref to, (nuint)column);
            }
        }
    }

    private void SetRowToAdjoint(int row, SplitMatrix source, int sourceColumn, int first)
    {
        Span<double> real = source.Real(sourceColumn),
            imaginary = source.Imaginary(sourceColumn);
        var destination = Numbers;
        for (int i = first, at = row + (first * stride); i < real.Length; i++, at += stride)
        {
            destination[at] = real[i];
        }

        for (int i = first, at = PlaneLength + row + (first * stride); i < imaginary.Length; i++, at += stride)
        {
            destination[at] = -imaginary[i];
        }
    }
}
