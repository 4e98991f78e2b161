using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra.Complex;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>
/// A dense matrix for fast paths, with its real and imaginary parts stored apart. A real matrix has no imaginary
/// part at all, so one algorithm runs in real arithmetic wherever its inputs are real. A vector is one column.
/// Math.NET matrices and vectors convert to it implicitly, by copying.
/// </summary>
public sealed partial class SplitMatrix
{
    private const int CacheLineBytes = 64;

    // Column-major, and each column is padded with zeros so that no kernel has a tail to handle.
    private readonly double[] storage;
    private readonly int realStart;
    private readonly int stride;

    /// <summary>Creates a matrix of zeros.</summary>
    public SplitMatrix(int rows, int columns, bool isReal = false)
        : this(rows, columns, isReal, zeroed: true) { }

    private SplitMatrix(int rows, int columns, bool isReal, bool zeroed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        (Rows, Columns, IsReal) = (rows, columns, isReal);
        stride = StrideFor(rows);
        zeroed |= stride != Kernels.Pad(rows);
        var length = checked((stride * columns * (isReal ? 1 : 2)) + Kernels.Padding);
        storage = zeroed ? new double[length] : GC.AllocateUninitializedArray<double>(length);
        realStart = AlignedStart(storage);
    }

    private SplitMatrix(SplitMatrix shared, int rows, int columns) =>
        (storage, realStart, stride, Rows, Columns, IsReal) = (shared.storage, shared.realStart, rows, rows, columns, shared.IsReal);

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>Whether the matrix has no storage for imaginary parts.</summary>
    public bool IsReal { get; }

    internal Block All
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            new(
                ref storage[realStart],
                ref IsReal ? ref Unsafe.NullRef<double>() : ref storage[realStart + PlaneLength],
                Rows,
                Columns,
                stride
            );
    }

    private int PlaneLength => stride * Columns;

    /// <summary>Both planes with their padding, for operations that treat all numbers alike.</summary>
    private Span<double> Numbers => storage.AsSpan(realStart, PlaneLength * (IsReal ? 1 : 2));

    /// <summary>One element. A real matrix keeps only the real part of what is assigned.</summary>
    public Complex this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Real(column)[row], IsReal ? 0 : Imaginary(column)[row]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Real(column)[row] = value.Real;
            if (!IsReal)
            {
                Imaginary(column)[row] = value.Imaginary;
            }
        }
    }

    /// <summary>Copies a Math.NET matrix. The copy is real if every imaginary part is zero.</summary>
    public static implicit operator SplitMatrix(Matrix<Complex> matrix) =>
        FromColumnMajor(matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray(), matrix.RowCount, matrix.ColumnCount);

    /// <summary>Copies a Math.NET vector into one column. The copy is real if every imaginary part is zero.</summary>
    public static implicit operator SplitMatrix(Vector<Complex> vector) =>
        FromColumnMajor(vector.AsArray() ?? vector.ToArray(), vector.Count, 1);

    /// <summary>Creates a matrix from a function of the row and the column.</summary>
    public static SplitMatrix Create(int rows, int columns, Func<int, int, Complex> element, bool isReal = false)
    {
        var matrix = new SplitMatrix(rows, columns, isReal);
        for (var column = 0; column < columns; column++)
        {
            for (var row = 0; row < rows; row++)
            {
                matrix[row, column] = element(row, column);
            }
        }

        return matrix;
    }

    /// <summary>Creates a multiple of the identity.</summary>
    public static SplitMatrix Identity(int size, double scale = 1, bool isReal = true) =>
        new SplitMatrix(size, size, isReal).AddToDiagonal(scale);

    /// <summary>Creates a real column.</summary>
    public static SplitMatrix RealColumn(ReadOnlySpan<double> values)
    {
        var column = new SplitMatrix(values.Length, 1, isReal: true);
        values.CopyTo(column.Real(0));
        return column;
    }

    /// <summary>The real parts of a column, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Real(int column)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
        return storage.AsSpan(realStart + (column * stride), Rows);
    }

    /// <summary>The imaginary parts of a column, in place. Empty for a real matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Imaginary(int column)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
        return IsReal ? default : storage.AsSpan(realStart + PlaneLength + (column * stride), Rows);
    }

    /// <summary>A Math.NET copy.</summary>
    public Matrix<Complex> ToMatrix() => new DenseMatrix(Rows, Columns, ToColumnMajor());

    /// <summary>A Math.NET copy with the columns stacked.</summary>
    public Vector<Complex> ToVector() => new DenseVector(ToColumnMajor());

    /// <summary>A copy.</summary>
    public SplitMatrix Clone() => CloneToHold(this);

    /// <summary>A real copy without the imaginary parts.</summary>
    public SplitMatrix RealPart()
    {
        var copy = new SplitMatrix(Rows, Columns, isReal: true);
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

    /// <summary>A matrix of garbage, for a caller that writes every row and its padding.</summary>
    internal static SplitMatrix Unset(int rows, int columns, bool isReal) => new(rows, columns, isReal, zeroed: false);

    /// <summary>The same with its padding cleared, for a caller that writes only the rows.</summary>
    internal static SplitMatrix Padded(int rows, int columns, bool isReal)
    {
        var matrix = Unset(rows, columns, isReal);
        var numbers = matrix.Numbers;
        for (var end = matrix.stride; end <= numbers.Length; end += matrix.stride)
        {
            numbers[(end - Kernels.Padding)..end].Clear();
        }

        return matrix;
    }

    internal SplitMatrix Clear()
    {
        Numbers.Clear();
        return this;
    }

    /// <summary><see cref="Reshape"/> for a matrix that is spent or only read: without padding, nothing needs copying.</summary>
    internal SplitMatrix ViewAs(int rows, int columns) =>
        stride == Rows && rows == StrideFor(rows) && (long)rows * columns == PlaneLength ? new(this, rows, columns) : Reshape(rows, columns);

    /// <summary>The transpose.</summary>
    internal SplitMatrix Transpose() => Adjoint().ConjugateInPlace();

    /// <summary>The conjugate, which for a real matrix is the matrix itself and not a copy.</summary>
    internal SplitMatrix Conjugate() => IsReal ? this : Clone().ConjugateInPlace();

    internal static SplitMatrix FromColumnMajor(ReadOnlySpan<Complex> values, int rows, int columns)
    {
        var isReal = true;
        for (var i = 0; isReal && i < values.Length; i++)
        {
            isReal = values[i].Imaginary == 0;
        }

        var matrix = new SplitMatrix(rows, columns, isReal);
        for (var column = 0; column < columns; column++)
        {
            Span<double> real = matrix.Real(column),
                imaginary = matrix.Imaginary(column);
            var source = values.Slice(column * rows, rows);
            for (var row = 0; row < real.Length; row++)
            {
                real[row] = source[row].Real;
            }

            for (var row = 0; row < imaginary.Length; row++)
            {
                imaginary[row] = source[row].Imaginary;
            }
        }

        return matrix;
    }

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

    internal static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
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

    // Columns a large power of two apart would compete for the same cache sets.
    private static int StrideFor(int rows) => Kernels.Pad(rows) + (Kernels.Pad(rows) % 256 == 0 ? Kernels.Padding : 0);

    // Only a hint: the collector may move the array later, which costs speed and nothing else.
    private static unsafe int AlignedStart(double[] array) =>
        (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (CacheLineBytes - 1)) / sizeof(double);

    private Complex[] ToColumnMajor()
    {
        var values = new Complex[Rows * Columns];
        for (var column = 0; column < Columns; column++)
        {
            Span<double> real = Real(column),
                imaginary = Imaginary(column);
            for (var row = 0; row < real.Length; row++)
            {
                values[(column * Rows) + row] = new(real[row], imaginary.IsEmpty ? 0 : imaginary[row]);
            }
        }

        return values;
    }
}
