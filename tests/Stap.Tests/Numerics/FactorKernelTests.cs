using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;
using Stap.Numerics.Simd;

namespace Stap.Tests.Numerics;

/// <summary>The kernels of the small systems and of the eigenproblem, at every width, against Math.NET's products.</summary>
public class FactorKernelTests
{
    [Fact]
    public void Each_lane_solves_its_own_system_as_the_window_moves() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[3, 12], Gen.Int[1, 6])
            .ForAll(
                12,
                sizes =>
                {
                    var (size, count, filtered) = sizes;
                    var cellCount = count + filtered + 2;
                    var windows = SlidingWindow.InTurn(
                        [.. Enumerable.Range(0, 3).Select(i => (Run(i, count), Run(count + 2, filtered)))],
                        cellCount
                    );
                    foreach (var kernels in KernelTests.Widths)
                    {
                        var systems = new LaneSystems(size, cellCount, kernels);
                        var cells = Array.ConvertAll(Run(0, kernels.Lanes), lane => Close.RandomMatrix(size, cellCount, lane));
                        var sides = Array.ConvertAll(Run(0, kernels.Lanes), lane => Close.RandomMatrix(size, 1, 100 + lane));
                        systems.SetCells([.. cells.Select(lane => ((SplitMatrix)lane.ConjugateTranspose(), Run(0, size)))]);
                        Array.ForEach(windows, window => systems.MoveTo(window, loading: 0.5));
                        systems.Solve(systems.RightSides(sides.Select(side => (SplitMatrix)side)));
                        systems.Apply(windows[^1].Filtered);
                        for (var lane = 0; lane < kernels.Lanes; lane++)
                        {
                            var training = cells[lane].SubMatrix(0, size, 2, count);
                            var weights = (training.ConjugateTransposeAndMultiply(training) + (0.5 * Identity(size))).Solve(
                                sides[lane]
                            );
                            Close.Matrices(weights, systems.Solution(lane));
                            Assert.Equal(
                                weights.ConjugateTransposeThisAndMultiply(sides[lane])[0, 0].Real,
                                systems.Gains[lane],
                                1e-11
                            );
                            Close.Matrices(
                                weights.ConjugateTransposeThisAndMultiply(cells[lane].SubMatrix(0, size, count + 2, filtered)),
                                SplitMatrix.Create(1, filtered, (_, cell) => systems.Outputs(lane)[cell])
                            );
                        }
                    }
                }
            );

    [Fact]
    public void One_pass_over_a_triangle_updates_it_and_multiplies_by_the_whole() =>
        Gen.Select(Gen.Int[1, 27], Gen.Bool)
            .ForAll(
                12,
                (sizes) =>
                {
                    var (size, isReal) = sizes;
                    Matrix<Complex> square = Close.RandomMatrix(size, size, 1, isReal),
                        given = Close.RandomMatrix(size, 3, 2, isReal),
                        outer = given.Column(0).OuterProduct(given.Column(1).Conjugate()),
                        updated = square + square.ConjugateTranspose() - outer - outer.ConjugateTranspose();
                    foreach (var kernels in KernelTests.Widths)
                    {
                        var matrix = SplitMatrix.Create(
                            size,
                            size,
                            (i, j) => square[i, j] + Complex.Conjugate(square[j, i]),
                            isReal
                        );
                        var vectors = SplitMatrix.Create(size, 5, (row, column) => column < 3 ? given[row, column] : 0, isReal);
                        kernels.UpdateAndMultiply(0, size, Kernels.Pad(size), matrix.All.Planes, vectors.All.Planes);
                        Close.Matrices(updated.LowerTriangle(), matrix.ToMatrix().LowerTriangle());
                        Close.Matrices(
                            updated * given.SubMatrix(0, size, 2, 1),
                            vectors.SelectColumns(3) + vectors.SelectColumns(4)
                        );
                    }
                }
            );

    [Fact]
    public void Reflections_act_from_the_last_to_the_first() =>
        Gen.Select(Gen.Int[1, 25], Gen.Int[2, 9], Gen.Bool)
            .ForAll(
                12,
                sizes =>
                {
                    var (rows, size, isReal) = sizes;
                    Matrix<Complex> start = Close.RandomMatrix(rows, size, 1, isReal),
                        reflectors = Close.RandomMatrix(size, size, 2, isReal).StrictlyLowerTriangle();
                    var expected = reflectors
                        .EnumerateColumns()
                        .Reverse()
                        .Aggregate(start, (product, u) => product * (Identity(size) - (2 * u.OuterProduct(u.Conjugate()))));
                    foreach (var kernels in KernelTests.Widths)
                    {
                        SplitMatrix matrix = start;
                        kernels.Reflect(Kernels.Pad(rows), size, matrix.All.Planes, ((SplitMatrix)reflectors).All.Planes);
                        Close.Matrices(expected, matrix);
                    }
                }
            );

    [Fact]
    public void Complex_products_match_for_every_tile_shape() =>
        Gen.Select(Gen.Int[1, 45], Gen.OneOf(Gen.Int[1, 9], Gen.Int[63, 130]), Gen.Int[1, 9], Gen.Bool)
            .ForAll(60, choice =>
            {
                var (rows, depth, columns, accumulate) = choice;
                Matrix<Complex> a = Close.RandomMatrix(rows, depth, 1),
                    b = Close.RandomMatrix(depth, columns, 2),
                    start = Close.RandomMatrix(rows, columns, 3);
                foreach (var kernels in KernelTests.Widths)
                {
                    SplitMatrix result = start;
                    Planes left = ((SplitMatrix)a).All.Planes,
                        right = ((SplitMatrix)b).All.Planes,
                        own = result.All.Planes;
                    var shape = new ProductShape(own.Stride, columns, depth, left.Stride, 1, right.Stride, own.Stride, accumulate)
                    {
                        Apart = (left.Stride * depth, right.Stride * columns, own.Stride * columns),
                    };
                    kernels.Product(shape, ref left.Real, ref right.Real, ref own.Real, -2);
                    Close.Matrices(((accumulate ? 1 : 0) * start) - (2 * a * b), result);
                }
            });

    [Fact]
    public void Substitution_divides_by_a_small_triangle() =>
        Gen.Select(Gen.Int[1, 25], Gen.Int[2, 8])
            .ForAll(30, choice =>
            {
                var (rows, size) = choice;
                Matrix<Complex> start = Close.RandomMatrix(rows, size, 1),
                    upper = Close.RandomMatrix(size, size, 2).StrictlyUpperTriangle() + (3 * Identity(size));
                foreach (var kernels in KernelTests.Widths)
                {
                    SplitMatrix result = start;
                    Planes triangle = ((SplitMatrix)upper).All.Planes,
                        own = result.All.Planes;
                    var shape = new ProductShape(Kernels.Pad(rows), size, size, own.Stride, 1, triangle.Stride, own.Stride, true)
                    {
                        Apart = (0, triangle.Stride * size, own.Stride * size),
                    };
                    Assert.Equal(size, kernels.Substitute(shape, ref triangle.Real, ref own.Real, factorises: false));
                    Close.Matrices(start * upper.Inverse(), result);
                }
            });

    private static int[] Run(int first, int count) => [.. Enumerable.Range(first, count)];

    private static Matrix<Complex> Identity(int size) => Matrix<Complex>.Build.DenseIdentity(size);
}
