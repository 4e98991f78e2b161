using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>A = L Lᴴ for a Hermitian positive definite matrix. Only the lower triangle of A is read.</summary>
/// <remarks>Only a method whose summary starts with "In place" changes its argument.</remarks>
public sealed class CholeskyFactor
{
    private const int Width = Kernels.Padding;
    private const int ColouredAtOnce = 24;

    // Iterative solvers invert thousands of times, and fresh memory for each costs as much as the arithmetic.
    [ThreadStatic]
    private static Scratch workspace;

    /// <summary>Factors a copy of A + loading · I.</summary>
    /// <exception cref="ArithmeticException">The loaded matrix is not numerically positive definite.</exception>
    public CholeskyFactor(SplitMatrix matrix, double loading = 0)
        : this(loading, matrix.Clone()) { }

    private CholeskyFactor(double loading, SplitMatrix overwritten)
    {
        SplitMatrix.Require(overwritten.Rows == overwritten.Columns, "The matrix must be square.");
        Lower = overwritten.AddToDiagonal(loading);
        for (var start = 0; start < Size; start += Width)
        {
            var below = Lower.All.From(start);
            var width = Math.Min(Width, Size - start);
            EliminateEarlier(below, start, width);
            if (below.ColumnRange(start, width).Factorise() is var sound && sound < width)
            {
                throw new ArithmeticException($"The matrix is not positive definite: pivot {start + sound + 1} of {Size} fails.");
            }

            ClearAboveDiagonal(start, width);
        }
    }

    private CholeskyFactor(Finished finished) => Lower = finished.Lower;

    /// <summary>The natural logarithm of the determinant of A.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, Size).Sum(i => Math.Log(Lower.Real(i)[i]));

    internal SplitMatrix Lower { get; }

    private int Size => Lower.Rows;

    /// <summary>P + Q + i(Q − P), for L = P + iQ.</summary>
    private SplitMatrix SumAndDifference => field ??= Lower.Times(new(1, -1));

    /// <summary>
    /// The wanted loading, or the rounding error of a positive semidefinite matrix if that is larger. With less, rounding
    /// alone could make it indefinite.
    /// </summary>
    public static double SafeLoading(SplitMatrix matrix, double wanted = 0) =>
        Math.Max(wanted, 1e-13 * Math.Sqrt(matrix.Energy()));

    /// <summary>A⁻¹ b.</summary>
    public Vector<Complex> Solve(Vector<Complex> right) => Solve((SplitMatrix)right).ToVector();

    /// <summary>A⁻¹ B.</summary>
    public SplitMatrix Solve(SplitMatrix right)
    {
        var whitened = Whiten(right);
        var solution = new SplitMatrix(Size, right.Columns, whitened.IsReal);
        for (var column = 0; column < right.Columns; column++)
        {
            for (var row = Size - 1; row >= 0; row--)
            {
                var start = Kernels.BlockStart(row);
                var known = Lower.All.Column(row).From(start).Dot(solution.All.Column(column).From(start));
                solution[row, column] = (whitened[row, column] - known) / Lower.Real(row)[row];
            }
        }

        return solution;
    }

    /// <summary>The trace of Bᴴ A B.</summary>
    public double QuadraticForm(SplitMatrix vectors) => Lower.AdjointTimes(vectors).Energy();

    /// <summary>L⁻¹ B, whose energy is the trace of Bᴴ A⁻¹ B.</summary>
    public SplitMatrix Whiten(SplitMatrix right)
    {
        SplitMatrix.Require(right.Rows == Size, "The right side needs as many rows as the matrix.");
        if (right.Columns >= Width)
        {
            return DivideByAdjoint(right.Adjoint().CloneToHold(Lower)).Adjoint();
        }

        var solution = right.CloneToHold(Lower);
        for (var column = 0; column < right.Columns; column++)
        {
            for (var row = 0; row < Size; row++)
            {
                var start = Kernels.BlockStart(row);
                var value = solution[row, column] / Lower.Real(row)[row];
                solution.All.Column(column).From(start).Add(Lower.All.Column(row).From(start), -value);
                solution[row, column] = value;
            }
        }

        return solution;
    }

    /// <summary>In place: overwrites B by B L⁻ᴴ, whose Gram matrix is B A⁻¹ Bᴴ, and returns it. B is complex if A is.</summary>
    public SplitMatrix WhitenRowsInPlace(SplitMatrix rows)
    {
        SplitMatrix.Require(rows.Columns == Size, "The rows must be as long as those of the matrix.");
        SplitMatrix.Require(Lower.IsReal || !rows.IsReal, "A real matrix cannot hold complex rows.");
        return DivideByAdjoint(rows);
    }

    /// <summary>A⁻¹.</summary>
    public SplitMatrix Inverse() => InverseInto(new(Size, Size, Lower.IsReal));

    /// <summary>In place: overwrites A by (A + loading · I)⁻¹, and returns it.</summary>
    /// <exception cref="ArithmeticException">The loaded matrix is not numerically positive definite.</exception>
    public static SplitMatrix InvertInPlace(SplitMatrix matrix, double loading = 0) =>
        new CholeskyFactor(loading, matrix).InverseInto(matrix);

    /// <summary>Takes over an L that was found in another way.</summary>
    internal static CholeskyFactor FromLower(SplitMatrix lower) => new(new Finished(lower));

    /// <summary>Overwrites A by the factor of A + loading · I. Null if that is not numerically positive definite.</summary>
    internal static CholeskyFactor? IfDefinite(SplitMatrix matrix, double loading)
    {
        try
        {
            return new(loading, matrix);
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    /// <summary>Overwrites a complex B by L B, which gives white noise the covariance A.</summary>
    internal SplitMatrix Colour(SplitMatrix white)
    {
        SplitMatrix.Require(white.Rows == Size && !white.IsReal, "The noise must be complex, with as many rows as the matrix.");
        var batch = SplitMatrix.Unset(Size, Math.Min(ColouredAtOnce, white.Columns), isReal: false);
        for (var first = 0; first < white.Columns; first += batch.Columns)
        {
            var count = Math.Min(batch.Columns, white.Columns - first);
            Block noise = white.All.ColumnRange(first, count),
                coloured = batch.All.ColumnRange(0, count);

            // Three real products: (P + iQ)(X + iY) = P(X + Y) − (P + Q)Y + i(P(X + Y) + (Q − P)X).
            coloured.ImaginaryPlane.Set(noise.RealPlane);
            coloured.ImaginaryPlane.Add(noise.ImaginaryPlane, 1);
            coloured.RealPlane.SetProduct(Lower.All.RealPlane, coloured.ImaginaryPlane, Triangles.LowerA);
            coloured.ImaginaryPlane.Set(coloured.RealPlane);
            coloured.RealPlane.AddProduct(SumAndDifference.All.RealPlane, noise.ImaginaryPlane, -1, Triangles.LowerA);
            coloured.ImaginaryPlane.AddProduct(SumAndDifference.All.ImaginaryPlane, noise.RealPlane, 1, Triangles.LowerA);
            noise.Set(coloured);
        }

        return white;
    }

    /// <summary>L⁻ᴴ L⁻¹. The destination may be L itself.</summary>
    private SplitMatrix InverseInto(SplitMatrix destination)
    {
        var identity = workspace.Take(Size, Size, Lower.IsReal).Clear();
        return DivideByAdjoint(identity.AddToDiagonal(1), Triangles.UpperA).GramInto(destination, 1, Triangles.UpperA);
    }

    /// <summary>Overwrites B by B L⁻ᴴ.</summary>
    internal SplitMatrix DivideByAdjoint(SplitMatrix rows, Triangles triangles = Triangles.None)
    {
        DivideByAdjoint(rows.All, triangles);
        return rows;
    }

    /// <inheritdoc cref="DivideByAdjoint(SplitMatrix, Triangles)"/>
    internal void DivideByAdjoint(in Block rows, Triangles triangles = Triangles.None)
    {
        for (var start = 0; start < Size; start += Width)
        {
            var width = Math.Min(Width, Size - start);
            var active = rows.Slice(0, triangles == Triangles.UpperA ? start + width : rows.Rows, 0, Size);
            EliminateEarlier(active, start, width, triangles);
            active.ColumnRange(start, width).DivideByAdjoint(Lower.All.Slice(start, width, start, width));
        }
    }

    /// <summary>Overwrites B by B L⁻¹.</summary>
    internal SplitMatrix Divide(SplitMatrix rows)
    {
        for (var start = Kernels.BlockStart(Size - 1); start >= 0; start -= Width)
        {
            var width = Math.Min(Width, Size - start);
            var panel = rows.All.ColumnRange(start, width);
            if (Size - start - width is > 0 and var later)
            {
                var factors = Lower.All.Slice(start + width, later, start, width);
                panel.AddProduct(rows.All.ColumnRange(start + width, later), factors, -1);
            }

            panel.Divide(Lower.All.Slice(start, width, start, width));
        }

        return rows;
    }

    /// <summary>Takes the finished columns, which are all before a panel, out of it.</summary>
    private void EliminateEarlier(in Block rows, int start, int width, Triangles triangles = Triangles.None)
    {
        if (start > 0)
        {
            var factors = Lower.All.Slice(start, width, 0, start);
            rows.ColumnRange(start, width).AddTimesAdjoint(rows.ColumnRange(0, start), factors, -1, triangles);
        }
    }

    private void ClearAboveDiagonal(int start, int width)
    {
        for (var column = start; column < start + width; column++)
        {
            Lower.Real(column)[..column].Clear();
            if (!Lower.IsReal)
            {
                Lower.Imaginary(column)[..(column + 1)].Clear();
            }
        }
    }

    private readonly record struct Finished(SplitMatrix Lower);
}
