using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

public sealed partial class SplitMatrix
{
    /// <summary>A copy.</summary>
    public SplitMatrix Clone() => CloneToHold(this);

    /// <summary>A real copy without the imaginary parts.</summary>
    public SplitMatrix RealPart()
    {
        var copy = Unset(Rows, Columns, isReal: true);
        Numbers[..PlaneLength].CopyTo(copy.Numbers);
        return copy;
    }

    /// <summary>A copy of the given columns.</summary>
    public SplitMatrix SelectColumns(params ReadOnlySpan<int> columns)
    {
        var selection = new SplitMatrix(Rows, columns.Length, IsReal);
        for (var i = 0; i < columns.Length; i++)
        {
            selection.CopyColumn(i, this, columns[i]);
        }

        return selection;
    }

    /// <summary>A copy with the same elements in column-major order, cut into columns of another length.</summary>
    public SplitMatrix Reshape(int rows, int columns)
    {
        Require((long)rows * columns == (long)Rows * Columns, "Reshaping must keep the number of elements.");
        var result = Padded(rows, columns, IsReal);
        for (int fromRow = 0, fromColumn = 0, toRow = 0, toColumn = 0; toColumn < columns && rows > 0;)
        {
            var length = Math.Min(Rows - fromRow, rows - toRow);
            result.CopyRun(toRow, toColumn, this, fromRow, fromColumn, length);
            (fromRow, fromColumn) = fromRow + length < Rows ? (fromRow + length, fromColumn) : (0, fromColumn + 1);
            (toRow, toColumn) = toRow + length < rows ? (toRow + length, toColumn) : (0, toColumn + 1);
        }

        return result;
    }

    /// <summary>The conjugate transpose.</summary>
    public SplitMatrix Adjoint()
    {
        var result = Padded(Columns, Rows, IsReal);
        for (var column = 0; column < Columns; column++)
        {
            result.SetRowToAdjoint(column, this, column, 0);
        }

        return result;
    }

    /// <summary><see cref="Reshape"/> for a matrix that is spent or only read: without padding, nothing needs copying.</summary>
    internal SplitMatrix ViewAs(int rows, int columns) =>
        stride == Rows && rows == StrideFor(rows) && (long)rows * columns == PlaneLength
            ? new(storage, realStart, rows, columns, IsReal)
            : Reshape(rows, columns);

    /// <summary>A copy of the elements where the given rows and columns cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal SplitMatrix Select(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        var selection = new SplitMatrix(rows.Length, columns.Length, IsReal);
        for (var column = 0; column < columns.Length; column++)
        {
            Gather(Real(columns[column]), rows, selection.Real(column));
            Gather(Imaginary(columns[column]), IsReal ? [] : rows, selection.Imaginary(column));
        }

        return selection;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Gather(Span<double> source, ReadOnlySpan<int> rows, Span<double> destination)
        {
            for (var row = 0; row < rows.Length; row++)
            {
                destination[row] = source[rows[row]];
            }
        }
    }

    /// <summary>The matrix itself if it has imaginary parts, and otherwise a copy that has.</summary>
    internal SplitMatrix AsComplex() => IsReal ? new SplitMatrix(Rows, Columns).Add(this, 1) : this;

    /// <summary>The transpose.</summary>
    internal SplitMatrix Transpose() => Adjoint().ConjugateInPlace();

    /// <summary>The conjugate, which for a real matrix is the matrix itself and not a copy.</summary>
    internal SplitMatrix Conjugate() => IsReal ? this : Clone().ConjugateInPlace();

    /// <summary>A copy that is complex if either matrix is.</summary>
    internal SplitMatrix CloneToHold(SplitMatrix other)
    {
        var copy = new SplitMatrix(Rows, Columns, IsReal && other.IsReal, zeroed: IsReal && !other.IsReal);
        Numbers.CopyTo(copy.Numbers);
        return copy;
    }

    internal void CopyColumn(int column, SplitMatrix source, int sourceColumn) =>
        CopyRun(0, column, source, 0, sourceColumn, Rows);

    /// <summary>Copies part of a column.</summary>
    internal void CopyRun(int row, int column, SplitMatrix source, int sourceRow, int sourceColumn, int length)
    {
        source.Real(sourceColumn).Slice(sourceRow, length).CopyTo(Real(column)[row..]);
        if (!source.IsReal)
        {
            source.Imaginary(sourceColumn).Slice(sourceRow, length).CopyTo(Imaginary(column)[row..]);
        }
        else if (!IsReal)
        {
            Imaginary(column).Slice(row, length).Clear();
        }
    }

    private SplitMatrix ConjugateInPlace()
    {
        if (!IsReal)
        {
            ref var imaginary = ref storage[realStart + PlaneLength];
            Kernels.Widest.Combine(PlaneLength, 0, ref imaginary, -1, ref imaginary);
        }

        return this;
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
