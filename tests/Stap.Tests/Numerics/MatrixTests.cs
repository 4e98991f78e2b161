using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Numerics;

public class MatrixTests
{
    private static readonly Gen<int> Size = Gen.OneOf(Gen.Int[1, 10], Gen.Int[11, 40]);

    [Fact]
    public void Arithmetic_matches_MathNet_for_real_and_complex_operands() =>
        Gen.Select(Size, Size, Size, Gen.Bool, Gen.Bool)
            .ForAll(80, shape =>
            {
                var (rows, depth, columns, leftIsReal, rightIsReal) = shape;
                Matrix<Complex> a = Close.RandomMatrix(rows, depth, 1, leftIsReal),
                    b = Close.RandomMatrix(depth, columns, 2, rightIsReal);
                var alike = Close.RandomMatrix(rows, depth, 3, rightIsReal);
                SplitMatrix left = a,
                    right = b;

                Close.Matrices(a * b, left * right);
                Close.Matrices(a * b, left.Adjoint().AdjointTimes(right));
                Close.Matrices(a * b, left.TimesAdjoint(right.Adjoint()));
                Close.Matrices(a * a.ConjugateTranspose() * 0.5, left.Gram(0.5));
                Close.Matrices((3 * a) + a, left.Clone().ScaleAndAdd(3, left));
                Close.Matrices(a - alike, left - (SplitMatrix)alike);
                Close.Matrices(a.Conjugate().PointwiseMultiply(alike), left.ConjugateTimesElements(alike));
                Close.Matrices(
                    a.SubMatrix(0, Math.Min(rows, 3), 0, Math.Min(depth, 2)).KroneckerProduct(b),
                    ((SplitMatrix)a.SubMatrix(0, Math.Min(rows, 3), 0, Math.Min(depth, 2))).Kronecker(right)
                );
                Close.Matrices(
                    Matrix<Complex>.Build.DenseOfColumnMajor(depth, rows, a.ToColumnMajorArray()),
                    left.Reshape(depth, rows)
                );
                Assert.Equal(0, (a.ConjugateTransposeThisAndMultiply(alike).Trace() - left.Dot(alike)).Magnitude, 1e-10);
                Assert.Equal(Math.Pow(a.FrobeniusNorm(), 2), left.Energy(), 1e-9);
                Assert.Equal(a.RowNorms(2).Select(norm => norm * norm), left.RowEnergies(), (x, y) => Math.Abs(x - y) < 1e-10);
            });

    [Fact]
    public void Cholesky_solves_whitens_and_inverts() =>
        Gen.Select(Size, Gen.Int[1, 12], Gen.Bool, Gen.Bool)
            .ForAll(60, shape =>
            {
                var (size, columns, isReal, rightIsReal) = shape;
                var root = Close.RandomMatrix(size, 3, 1, isReal);
                Matrix<Complex> singular = root * root.ConjugateTranspose(),
                    loaded = singular + Matrix<Complex>.Build.DenseDiagonal(size, 2);
                var right = Close.RandomMatrix(size, columns, 2, rightIsReal);
                var factor = new CholeskyFactor(singular, loading: 2);

                Close.Matrices(loaded, factor.Lower.Gram());
                Close.Matrices(loaded.Solve(right), factor.Solve(right));
                Close.Matrices(right, factor.Lower * factor.Whiten(right));
                Close.Matrices(right, factor.Colour(factor.Whiten(right).CloneToHold(new(0, 0, isReal: false))));
                var rows = ((SplitMatrix)right).Transpose().CloneToHold(factor.Lower);
                Close.Matrices(right.Transpose(), factor.Divide(rows) * factor.Lower);
                Close.Matrices(loaded.Inverse(), factor.Inverse());
                Close.Matrices(loaded.Inverse(), CholeskyFactor.InvertInPlace(singular, loading: 2));
            });

    [Fact]
    public void Chosen_columns_are_multiplied_and_transposed_in_their_order() =>
        Gen.Select(Size, Gen.Int[1, 3], Gen.Int[0, 20], Gen.Int[0, 59].Array[1, 12])
            .ForAll(60, choice =>
            {
                var (rows, step, run, scattered) = choice;
                int[] places = [.. scattered, .. Enumerable.Range(0, run).Select(i => i * step)];
                SplitMatrix left = Close.RandomMatrix(5, rows, 1),
                    matrix = Close.RandomMatrix(rows, 60, 2),
                    product = new(5, places.Length);
                var copy = Matrix<Complex>.Build.Dense(rows, places.Length, (row, i) => matrix[row, places[i]]);
                Scratch scratch = default;

                new ChosenColumns(matrix, [.. Enumerable.Range(0, 60).Reverse()]).Multiply(
                    left,
                    [.. places.Select(place => 59 - place)],
                    product,
                    ref scratch
                );

                Close.Matrices(left.ToMatrix() * copy, product);
                Close.Matrices(copy.ConjugateTranspose(), matrix.AdjointOfColumns(places));
            });

    [Fact]
    public void Colouring_multiplies_by_the_factor() =>
        Gen.Select(Gen.OneOf(Size, Gen.Const(140)), Gen.Int[1, 60], Gen.Bool)
            .ForAll(40, shape =>
            {
                var (size, columns, isReal) = shape;
                var factor = new CholeskyFactor(((SplitMatrix)Close.RandomMatrix(size, 3, 1, isReal)).Gram(), loading: 2);
                var white = Close.RandomMatrix(size, columns, 2);

                Close.Matrices(factor.Lower.ToMatrix() * white, factor.Colour(white));
            });

    [Theory]
    [InlineData(5)]
    [InlineData(200)]
    public void A_Gram_matrix_is_exactly_Hermitian_and_as_accurate_for_weak_rows_as_for_strong(int columns)
    {
        var unit = Close.RandomMatrix(21, columns, 1);
        double[] gains = [.. Enumerable.Range(-10, 21).Select(exponent => Math.Pow(10, exponent))],
            losses = [.. gains.Select(gain => 1 / gain)];
        var gram = ((SplitMatrix)unit).ScaleRows(gains).Gram();

        Assert.Equal(0, (gram - gram.Adjoint()).Energy());
        Close.Matrices(unit * unit.ConjugateTranspose(), gram.ScaleRows(losses).ScaleColumns(losses), 1e-14);
    }

    [Theory]
    [InlineData(121)]
    [InlineData(256)]
    public void A_size_whose_stride_is_padded_still_factors(int size)
    {
        var matrix = ((SplitMatrix)Close.RandomMatrix(size, 20, 1)).Gram().AddToDiagonal(1);
        Close.Matrices(Matrix<Complex>.Build.DenseIdentity(size), matrix * new CholeskyFactor(matrix).Inverse(), 1e-11);
    }

    [Fact]
    public void A_safe_loading_lets_a_singular_matrix_factor_where_the_wanted_one_is_lost_in_rounding()
    {
        var singular = ((SplitMatrix)Close.RandomMatrix(40, 3, 1)).Gram(1e20);

        Assert.Throws<ArithmeticException>(() => new CholeskyFactor(singular, 1));
        Close.Matrices(singular.ToMatrix(), new CholeskyFactor(singular, CholeskyFactor.SafeLoading(singular, 1)).Lower.Gram());
        Assert.Equal(1e12, CholeskyFactor.SafeLoading(singular, 1e12));
    }

    [Fact]
    public void An_indefinite_matrix_has_no_Cholesky_factor() =>
        Assert.Throws<ArithmeticException>(() =>
            new CholeskyFactor(SplitMatrix.Create(2, 2, (row, column) => row == column ? 1 : 2))
        );

    [Fact]
    public void Eigenvectors_rebuild_a_matrix_of_any_rank_and_sign() =>
        Gen.Select(Size, Size, Gen.Bool)
            .ForAll(60, shape =>
            {
                var (size, rank, isReal) = shape;
                AssertDecomposes(
                    ((SplitMatrix)Close.RandomMatrix(size, rank, 1, isReal)).Gram(1e6)
                        - ((SplitMatrix)Close.RandomMatrix(size, 1, 2, isReal)).Gram()
                );
            });

    [Theory]
    [InlineData(1, 1, 20)]
    [InlineData(1, 0, 1)]
    [InlineData(0, 0, 0)]
    [InlineData(1e-150, 1e-150, 2e-149)]
    public void Degenerate_matrices_decompose(double diagonal, double elsewhere, double largest)
    {
        var system = AssertDecomposes(SplitMatrix.Create(20, 20, (row, column) => row == column ? diagonal : elsewhere));
        Assert.Equal(largest, system.Values[0], 1e-12 * largest);
    }

    [Fact]
    public void A_subspace_passes_over_a_vector_that_it_already_spans()
    {
        var vectors = Close.RandomMatrix(9, 2, 1);
        var span = new Subspace(9, 3);

        Assert.True(span.TryAdd(vectors.Column(0)) && span.TryAdd(vectors.Column(1)));
        Assert.False(span.TryAdd(vectors.Column(0) - (3 * vectors.Column(1))));
        Assert.Equal(2, span.Rank);
        Assert.Equal(0, span.ProjectOut(vectors).Energy(), 1e-25);
    }

    [Fact]
    public void Mismatched_shapes_are_refused_before_any_kernel_runs()
    {
        SplitMatrix wide = new(2, 30),
            real = new(2, 30, isReal: true);
        Assert.Throws<ArgumentException>(() => wide * wide);
        Assert.Throws<ArgumentException>(() => wide.Dot(wide.Adjoint()));
        Assert.Throws<ArgumentException>(() => real.Add(wide, 1));
        Assert.Throws<ArgumentException>(() => new CholeskyFactor(SplitMatrix.Identity(30)).Solve(wide));
    }

    private static Eigensystem AssertDecomposes(SplitMatrix matrix)
    {
        var system = new Eigensystem(matrix);
        var vectors = system.Vectors(matrix.Rows);
        Close.Matrices(matrix.ToMatrix(), vectors.Clone().ScaleColumns([.. system.Values]).TimesAdjoint(vectors));
        Close.Matrices(Matrix<Complex>.Build.DenseIdentity(matrix.Rows), vectors.Gram());
        Assert.Equal(system.Values.OrderDescending(), system.Values);
        return system;
    }
}
