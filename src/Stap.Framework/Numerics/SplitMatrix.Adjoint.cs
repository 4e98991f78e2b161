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
        result.SetRowsToAdjoint(0, this, 0, Columns);
        return result;
    }

    /// <summary>That of the given columns.</summary>
    internal SplitMatrix AdjointOfColumns(ReadOnlySpan<int> columns)
    {
        var result = Padded(columns.Length, Rows, IsReal);
        for (int first = 0, count; first < columns.Length; first += count)
        {
            count = Neighbours(columns[first..]);
            result.SetRowsToAdjoint(first, this, columns[first], count);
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

    private void SetRowsToAdjoint(int row, SplitMatrix source, int column, int count)
    {
        var whole = Columns > 0 ? Kernels.BlockStart(count) : 0;
        for (var i = 0; i < whole; i += Kernels.Padding)
        {
            for (var plane = 0; plane < (IsReal ? 1 : 2); plane++)
            {
                var from = source.Numbers[((plane * source.PlaneLength) + ((column + i) * source.stride))..];
                source.TransposeColumns(from, plane == 0 ? 1 : -1, Numbers[((plane * PlaneLength) + row + i)..], stride);
            }
        }

        for (var i = whole; i < count; i++)
        {
            SetRowToAdjoint(row + i, source, column + i, 0);
        }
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
