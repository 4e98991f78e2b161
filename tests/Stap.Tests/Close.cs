using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;

namespace Stap.Tests;

internal static class Close
{
    /// <summary>Asserts that two matrices agree, relative to the size of the expected one.</summary>
    public static void Matrices(Matrix<Complex> expected, SplitMatrix actual, double tolerance = 1e-12)
    {
        Assert.Equal((expected.RowCount, expected.ColumnCount), (actual.Rows, actual.Columns));
        var error = (expected - actual.ToMatrix()).FrobeniusNorm();
        Assert.True(
            error <= tolerance * expected.FrobeniusNorm(),
            $"The error is {error}, next to a norm of {expected.FrobeniusNorm()}."
        );
    }

    public static Matrix<Complex> RandomMatrix(int rows, int columns, int seed, bool isReal = false)
    {
        var white = new RandomStream(seed).NextWhite(rows, columns);
        return (isReal ? white.RealPart() : white).ToMatrix();
    }
}
