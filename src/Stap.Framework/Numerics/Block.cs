using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;
using static System.Runtime.InteropServices.MemoryMarshal;

namespace Stap.Numerics;

/// <summary>
/// A window on a <see cref="SplitMatrix"/>, which turns real and complex operations into calls of the kernels. Those
/// round the row count up to the padding, so a window that is written must end at a padded row or at the last one.
/// </summary>
internal readonly ref partial struct Block
{
    private readonly ref double real;
    private readonly ref double imaginary;
    private readonly int stride;

    public Block(ref double real, ref double imaginary, int rows, int columns, int stride)
    {
        this.real = ref real;
        this.imaginary = ref imaginary;
        this.stride = stride;
        Rows = rows;
        Columns = columns;
    }

    public int Rows { get; }

    public int Columns { get; }

    public Block RealPlane => new(ref real, ref Unsafe.NullRef<double>(), Rows, Columns, stride);

    /// <summary>The imaginary parts of a complex block, as a real one.</summary>
    public Block ImaginaryPlane => new(ref imaginary, ref Unsafe.NullRef<double>(), Rows, Columns, stride);

    public Planes Planes => new(ref real, ref imaginary, stride);

    private bool IsComplex => !Unsafe.IsNullRef(ref imaginary);

    private int PaddedRows => Kernels.Pad(Rows);

    /// <summary>A real part, with no check of the bounds.</summary>
    public double this[int row, int column] => Unsafe.Add(ref real, row + ((nint)column * stride));

    /// <summary>Real numbers in consecutive columns with no padding. It can be written only if the rows need none.</summary>
    public static Block Over(Span<double> numbers, int rows) =>
        new(ref numbers[0], ref Unsafe.NullRef<double>(), rows, numbers.Length / rows, rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block Slice(int row, int rows, int column, int columns)
    {
        var offset = row + ((nint)column * stride);
        return new(
            ref Unsafe.Add(ref real, offset),
            ref IsComplex ? ref Unsafe.Add(ref imaginary, offset) : ref imaginary,
            rows,
            columns,
            stride
        );
    }

    public Block ColumnRange(int column, int columns) => Slice(0, Rows, column, columns);

    public Block Column(int column) => Slice(0, Rows, column, 1);

    public Block EveryNthColumn(int first, int columns, int step)
    {
        var start = Column(first);
        return new(ref start.real, ref start.imaginary, Rows, columns, step * stride);
    }

    public Block From(int row) => Slice(row, Rows - row, 0, Columns);

    /// <summary>Whole columns with their padding, so many at a time as one long column.</summary>
    public Block Stacked(int columns) => new(ref real, ref imaginary, columns * stride, Columns / columns, columns * stride);

    /// <summary>this += aᴴ b, by dot products. It writes no padding.</summary>
    public void AddAdjointTimes(in Block a, in Block b)
    {
        var kernels = Kernels.Widest;
        for (var column = 0; column < Columns; column++)
        {
            Block x = b.Column(column),
                y = Column(column);
            kernels.Dots(a.PaddedRows, Rows, ref a.real, a.stride, ref x.real, ref y.real, 1);
            if (a.IsComplex && x.IsComplex)
            {
                kernels.Dots(a.PaddedRows, Rows, ref a.imaginary, a.stride, ref x.imaginary, ref y.real, 1);
            }

            if (x.IsComplex)
            {
                kernels.Dots(a.PaddedRows, Rows, ref a.real, a.stride, ref x.imaginary, ref y.imaginary, 1);
            }

            if (a.IsComplex)
            {
                kernels.Dots(a.PaddedRows, Rows, ref a.imaginary, a.stride, ref x.real, ref y.imaginary, -1);
            }
        }
    }

    /// <summary>The sum of conj(this) ∘ other.</summary>
    public Complex Dot(in Block other)
    {
        double realSum = 0,
            imaginarySum = 0;
        var sum = new Block(ref realSum, ref imaginarySum, 1, 1, 1);
        for (var column = 0; column < Columns; column++)
        {
            sum.AddAdjointTimes(Column(column), other.Column(column));
        }

        return new(realSum, imaginarySum);
    }

    /// <summary>this = other, with the padding. Both are real or both are complex.</summary>
    public void Set(in Block other)
    {
        if (IsOneRunLike(other))
        {
            Stacked(Columns).Set(other.Stacked(Columns));
            return;
        }

        for (var column = 0; column < Columns; column++)
        {
            Block x = other.Column(column),
                y = Column(column);
            CreateSpan(ref x.real, PaddedRows).CopyTo(CreateSpan(ref y.real, PaddedRows));
            if (IsComplex)
            {
                CreateSpan(ref x.imaginary, PaddedRows).CopyTo(CreateSpan(ref y.imaginary, PaddedRows));
            }
        }
    }

    /// <summary>this += scale · other.</summary>
    public void Add(in Block other, Complex scale)
    {
        if (IsOneRunLike(other))
        {
            Stacked(Columns).Add(other.Stacked(Columns), scale);
            return;
        }

        for (var column = 0; column < Columns; column++)
        {
            Block x = other.Column(column),
                y = Column(column);
            y.AddPlane(ref y.real, scale.Real, ref x.real);
            y.AddPlane(ref y.real, -scale.Imaginary, ref x.imaginary);
            y.AddPlane(ref y.imaginary, scale.Real, ref x.imaginary);
            y.AddPlane(ref y.imaginary, scale.Imaginary, ref x.real);
        }
    }

    /// <summary>this += a ∘ b, or conj(a) ∘ b, for single columns.</summary>
    public void AddElementProducts(in Block a, in Block b, bool conjugate)
    {
        var (kernels, sign) = (Kernels.Widest, conjugate ? -1 : 1);
        kernels.AddProducts(PaddedRows, ref real, 1, ref a.real, ref b.real);
        if (b.IsComplex)
        {
            kernels.AddProducts(PaddedRows, ref imaginary, 1, ref a.real, ref b.imaginary);
        }

        if (a.IsComplex)
        {
            kernels.AddProducts(PaddedRows, ref imaginary, sign, ref a.imaginary, ref b.real);
        }

        if (a.IsComplex && b.IsComplex)
        {
            kernels.AddProducts(PaddedRows, ref real, -sign, ref a.imaginary, ref b.imaginary);
        }
    }

    /// <summary>See <see cref="Kernels.Bends"/>. Each real column receives those of one column of layers.</summary>
    public void SetBends(in Block layered)
    {
        for (var column = 0; column < Columns; column++)
        {
            Block x = layered.Column(column),
                y = Column(column);
            Kernels.Widest.Bends(PaddedRows, layered.Rows / PaddedRows, ref x.real, ref y.real);
        }
    }

    /// <summary>See <see cref="Kernels.Peaks"/>, of which this is the work.</summary>
    public double SetPeaks(in Block layered) =>
        Kernels.Widest.Peaks(PaddedRows, layered.Rows / PaddedRows, layered.Columns, ref layered.real, layered.stride, Planes);

    /// <summary>See <see cref="Kernels.Fejer"/>. Each real column belongs to one row of the centres.</summary>
    public void SetFejer(int order, in Block phases, in Block centres)
    {
        for (var column = 0; column < Columns; column++)
        {
            Block centre = centres.From(column),
                y = Column(column);
            Kernels.Widest.Fejer(PaddedRows, order, ref phases.real, phases.stride, ref centre.real, centre.stride, ref y.real);
        }
    }

    public void Scale(double factor)
    {
        for (var column = 0; column < Columns; column++)
        {
            var y = Column(column);
            Kernels.Widest.Combine(PaddedRows, 0, ref y.real, factor, ref y.real);
            if (IsComplex)
            {
                Kernels.Widest.Combine(PaddedRows, 0, ref y.imaginary, factor, ref y.imaginary);
            }
        }
    }

    /// <summary>Whether both have several columns with no gap between them, which one call then serves.</summary>
    private bool IsOneRunLike(in Block other) => Columns > 1 && stride == PaddedRows && other.stride == stride;

    private void AddPlane(ref double y, double scale, ref double x)
    {
        if (scale != 0 && !Unsafe.IsNullRef(ref x))
        {
            Kernels.Widest.Combine(PaddedRows, 1, ref y, scale, ref x);
        }
    }
}
