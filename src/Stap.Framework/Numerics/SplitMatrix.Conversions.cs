using MathNet.Numerics.LinearAlgebra.Complex;

namespace Stap.Numerics;

public sealed partial class SplitMatrix
{
    /// <summary>Copies a Math.NET matrix. The copy is real if every imaginary part is zero.</summary>
    public static implicit operator SplitMatrix(Matrix<Complex> matrix) =>
        FromColumnMajor(matrix.AsColumnMajorArray() ?? matrix.ToColumnMajorArray(), matrix.RowCount, matrix.ColumnCount);

    /// <summary>Copies a Math.NET vector into one column. The copy is real if every imaginary part is zero.</summary>
    public static implicit operator SplitMatrix(Vector<Complex> vector) =>
        FromColumnMajor(vector.AsArray() ?? vector.ToArray(), vector.Count, 1);

    /// <summary>A Math.NET copy.</summary>
    public Matrix<Complex> ToMatrix() => new DenseMatrix(Rows, Columns, ToColumnMajor());

    /// <summary>A Math.NET copy with the columns stacked.</summary>
    public Vector<Complex> ToVector() => new DenseVector(ToColumnMajor());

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
