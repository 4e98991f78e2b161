using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>
/// A dense matrix for fast paths, with its real and imaginary parts stored apart. A real matrix has no imaginary
/// part at all, so one algorithm runs in real arithmetic wherever its inputs are real. A vector is one column.
/// </summary>
/// <remarks>
/// <para>
/// Write a plugin with Math.NET's <c>Matrix&lt;Complex&gt;</c> and <c>Vector&lt;Complex&gt;</c> first: they have every
/// decomposition, and their operators leave the operands alone. Move to this type where a profile shows that products,
/// <see cref="CholeskyFactor"/> or <see cref="Eigensystem"/> take the time. Math.NET's types convert to it implicitly, and
/// <see cref="ToMatrix"/> and <see cref="ToVector"/> convert back. Each conversion copies, so keep them out of loops.
/// </para>
/// <para>
/// A method whose summary starts with "In place" changes its matrix, and returns that same matrix for chaining:
/// <see cref="Add"/>, <see cref="AddToDiagonal"/>, <see cref="Scale"/>, <see cref="ScaleAndAdd"/>, <see cref="ScaleRows"/>,
/// <see cref="ScaleColumns"/> and <see cref="Shrink"/>. The indexer and the spans of <see cref="Real"/> and
/// <see cref="Imaginary"/> write to it too. All other methods and all operators leave their operands alone. The host shares
/// the matrices that it hands out, so <see cref="Clone"/> one before you change it.
/// </para>
/// </remarks>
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
        Rows = rows;
        Columns = columns;
        IsReal = isReal;
        stride = StrideFor(rows);
        zeroed |= stride != Kernels.Pad(rows);
        var length = StorageLength(rows, columns, isReal);

        // The collector can crash, in place of throwing, on one array that exceeds its whole limit.
        if (length > 1 << 22 && (long)length * sizeof(double) > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            throw new InsufficientMemoryException();
        }

        storage = zeroed ? new double[length] : GC.AllocateUninitializedArray<double>(length);
        realStart = AlignedStart(storage);
    }

    private SplitMatrix(double[] storage, int realStart, int rows, int columns, bool isReal)
    {
        Rows = rows;
        Columns = columns;
        IsReal = isReal;
        this.storage = storage;
        this.realStart = realStart;
        stride = StrideFor(rows);
    }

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

    /// <summary>The real parts of a column. Writing to them changes the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Real(int column)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
        return storage.AsSpan(realStart + (column * stride), Rows);
    }

    /// <summary>The imaginary parts of a column, or none for a real matrix. Writing to them changes the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Imaginary(int column)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Columns, nameof(column));
        return IsReal ? default : storage.AsSpan(realStart + PlaneLength + (column * stride), Rows);
    }

    internal ComplexRun Row(int row) => new(Numbers[row..], Numbers[(PlaneLength + row)..], stride);

    /// <summary>A matrix of garbage, for a caller that writes every row and its padding.</summary>
    internal static SplitMatrix Unset(int rows, int columns, bool isReal) => new(rows, columns, isReal, zeroed: false);

    /// <summary>The same with its padding cleared, for a caller that writes only the rows.</summary>
    internal static SplitMatrix Padded(int rows, int columns, bool isReal) => Unset(rows, columns, isReal).ClearPadding();

    /// <summary>
    /// Zeros that keep their alignment for life, in the storage of a spent matrix of this kind if that has room.
    /// </summary>
    internal static SplitMatrix Pinned(int rows, int columns, bool isReal, SplitMatrix? spent)
    {
        var length = StorageLength(rows, columns, isReal);
        var storage =
            spent?.storage.Length >= length ? spent.storage : GC.AllocateUninitializedArray<double>(length, pinned: true);
        return new SplitMatrix(storage, AlignedStart(storage), rows, columns, isReal).Clear();
    }

    internal SplitMatrix Clear()
    {
        Numbers.Clear();
        return this;
    }

    internal SplitMatrix ClearPadding()
    {
        var numbers = Numbers;
        for (var start = 0; start < numbers.Length; start += stride)
        {
            numbers[(start + Rows)..(start + stride)].Clear();
        }

        return this;
    }

    internal static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new ArgumentException(message);
        }
    }

    private static int StorageLength(int rows, int columns, bool isReal) =>
        checked((StrideFor(rows) * columns * (isReal ? 1 : 2)) + Kernels.Padding);

    // Columns a large power of two apart would compete for the same cache sets.
    private static int StrideFor(int rows) => Kernels.Pad(rows) + (Kernels.Pad(rows) % 128 == 0 ? Kernels.Padding : 0);

    // Only a hint: the collector may move the array later, which costs speed and nothing else.
    private static unsafe int AlignedStart(double[] array) =>
        (int)(-(nint)Unsafe.AsPointer(ref array[0]) & (CacheLineBytes - 1)) / sizeof(double);
}
