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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SplitMatrix SelectColumns(params ReadOnlySpan<int> columns)
    {
        var selection = Unset(Rows, columns.Length, IsReal);
        for (int first = 0, count; first < columns.Length; first += count)
        {
            // Neighbours are one copy, with their padding.
            count = Neighbours(columns[first..]);
            for (var plane = 0; plane < (IsReal ? 1 : 2); plane++)
            {
                Numbers
                    .Slice((plane * PlaneLength) + (columns[first] * stride), count * stride)
                    .CopyTo(selection.Numbers[((plane * selection.PlaneLength) + (first * stride))..]);
            }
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

    /// <summary><see cref="Reshape"/> for a matrix that is spent or only read: without padding, nothing needs copying.</summary>
    internal SplitMatrix ViewAs(int rows, int columns) =>
        stride == Rows && rows == StrideFor(rows) && (long)rows * columns == PlaneLength
            ? new(storage, realStart, rows, columns, IsReal)
            : Reshape(rows, columns);

    /// <summary>A copy of the elements where the given rows and columns cross.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal SplitMatrix Select(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        foreach (var row in rows)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Rows, nameof(rows));
        }

        var selection = Unset(rows.Length, columns.Length, IsReal);
        for (var column = 0; column < columns.Length; column++)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)columns[column], (uint)Columns, nameof(columns));
            Planes from = All.Planes.Column(columns[column]),
                to = selection.All.Planes.Column(column);
            Gather(ref from.Real, rows, ref to.Real);
            if (!IsReal)
            {
                Gather(ref from.Imaginary, rows, ref to.Imaginary);
            }
        }

        return selection;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Gather(ref double source, ReadOnlySpan<int> rows, ref double destination)
        {
            for (var row = rows.Length; row < Kernels.Pad(rows.Length); row++)
            {
                Unsafe.Add(ref destination, row) = 0;
            }

            for (var row = 0; row < rows.Length; row++)
            {
                Unsafe.Add(ref destination, row) = Unsafe.Add(ref source, rows[row]);
            }
        }
    }

    /// <summary>A complex copy of another height, which holds as much of this matrix as fits from a given row on.</summary>
    internal SplitMatrix Placed(int firstRow, int rows)
    {
        var copy = new SplitMatrix(rows, Columns);
        for (var column = 0; column < Columns; column++)
        {
            copy.CopyRun(firstRow, column, this, 0, column, Math.Min(Rows, rows - firstRow));
        }

        return copy;
    }

    /// <summary>The matrix itself if it has imaginary parts, and otherwise a copy that has.</summary>
    internal SplitMatrix AsComplex() => IsReal ? new SplitMatrix(Rows, Columns).Add(this, 1) : this;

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

    /// <summary>How many of the columns follow one another from the first on. It checks that they exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Neighbours(ReadOnlySpan<int> columns)
    {
        var count = 1;
        while (count < columns.Length && columns[count] == columns[count - 1] + 1)
        {
            count++;
        }

        ArgumentOutOfRangeException.ThrowIfNegative(columns[0], nameof(columns));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(columns[count - 1], Columns, nameof(columns));
        return count;
    }
}
