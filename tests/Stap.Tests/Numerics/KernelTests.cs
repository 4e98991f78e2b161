using System.Runtime.Intrinsics;
using CsCheck;
using Stap.Numerics;
using Stap.Numerics.Simd;
using Stap.Sparse;

namespace Stap.Tests.Numerics;

/// <summary>Every width runs here, in software where the processor lacks it.</summary>
public class KernelTests
{
    internal static readonly Kernels[] Widths =
    [
        new Kernels<Vector512<double>, Lanes512>(),
        new Kernels<Vector256<double>, Lanes256>(),
        new Kernels<Vector128<double>, Lanes128>(),
    ];

    [Fact]
    public void Products_match_plain_loops_for_every_tile_shape() =>
        Gen.Select(
                Gen.Int[1, 7],
                Gen.OneOf(Gen.Const(1), Gen.Int[2, 9]),
                Gen.OneOf(Gen.Int[0, 9], Gen.Int[127, 260]),
                Gen.Bool,
                Gen.Bool
            )
            .ForAll(100, sizes =>
            {
                var (blocks, columns, depth, transposed, accumulate) = sizes;
                var rows = 8 * blocks;
                var shape = new ProductShape(
                    rows,
                    columns,
                    depth,
                    rows,
                    transposed ? columns : 1,
                    transposed ? 1 : depth,
                    rows,
                    accumulate
                );
                double[] a = Numbers((rows * depth) + 1, 1),
                    b = Numbers((depth * columns) + 1, 2),
                    start = Numbers(rows * columns, 3);
                var expected = start.Select(
                    (value, i) =>
                        (accumulate ? value : 0)
                        - (
                            0.5
                            * Enumerable
                                .Range(0, depth)
                                .Sum(k => a[(i % rows) + (k * rows)] * b[(k * shape.BDepthStep) + (i / rows * shape.BColumnStep)])
                        )
                );
                AtEveryWidth(expected, start, (kernels, c) => kernels.Product(shape, ref a[0], ref b[0], ref c[0], -0.5));
            });

    [Fact]
    public void Skipping_triangles_changes_nothing_that_was_asked_for() =>
        Gen.Select(Gen.OneOf(Gen.Int[1, 30], Gen.Int[127, 150]), Gen.Int[-9, 9], Gen.Int[0, 2], Gen.Bool, Gen.Bool)
            .ForAll(60, sizes =>
            {
                var (size, deeper, shapeOfA, onlyLower, accumulate) = sizes;
                var (rows, depth, zeros) = (Kernels.Pad(size), Math.Max(0, size + deeper), (Triangles)shapeOfA);
                double[] a = [.. Numbers((rows * depth) + 1, 1).Select((value, i) => IsZero(i % rows, i / rows) ? 0 : value)],
                    b = Numbers((depth * size) + 1, 2);
                var whole = new ProductShape(rows, size, depth, rows, 1, depth, rows, accumulate);
                var skipping = whole with { Triangles = onlyLower ? zeros | Triangles.LowerC : zeros };

                Assert.All(Widths, kernels =>
                    Assert.Equal(Wanted(kernels, whole), Wanted(kernels, skipping), (x, y) => Math.Abs(x - y) < 1e-12)
                );

                bool IsZero(int row, int k) => zeros == Triangles.LowerA ? k > row : zeros == Triangles.UpperA && k < row;

                double[] Wanted(Kernels kernels, ProductShape shape)
                {
                    var c = Numbers(rows * size, 3);
                    kernels.Product(shape, ref a[0], ref b[0], ref c[0], -0.5);
                    return [.. c.Where((_, i) => !onlyLower || i % rows >= i / rows)];
                }
            });

    [Theory]
    [InlineData(8)]
    [InlineData(24)]
    [InlineData(64)]
    public void Streaming_kernels_match_plain_loops(int length)
    {
        double[] x = Numbers(length, 1),
            y = Numbers(length, 2),
            z = Numbers(6 * length, 3);
        var indices = Enumerable.Range(0, length).ToList();
        AtEveryWidth(indices.Select(i => (2 * y[i]) - (3 * x[i])), y, (kernels, result) =>
            kernels.Combine(length, 2, ref result[0], -3, ref x[0])
        );
        AtEveryWidth(indices.Select(i => y[i] - (x[i] * z[i])), y, (kernels, result) =>
            kernels.AddProducts(length, ref result[0], -1, ref x[0], ref z[0])
        );
        AtEveryWidth(y.Select(value => Math.Max(0, value - 0.3)), y, (kernels, result) =>
            kernels.Shrink(length, ref result[0], 0.3)
        );
        AtEveryWidth(
            Enumerable.Range(0, 6).Select(column => 1 + (2 * indices.Sum(i => z[i + (column * length)] * x[i]))),
            [1, 1, 1, 1, 1, 1],
            (kernels, result) => kernels.Dots(length, 6, ref z[0], length, ref x[0], ref result[0], 2)
        );
        AtEveryWidth(
            indices.Select(i => (0.6 * x[i]) + (0.8 * y[i])).Concat(indices.Select(i => (0.6 * y[i]) - (0.8 * x[i]))),
            [.. x, .. y],
            (kernels, result) => kernels.Rotate(length, ref result[0], length, [(0.6, 0.8)])
        );
    }

    [Fact]
    public void The_largest_peak_over_the_layers_is_found_whether_they_are_smooth_or_rough() =>
        Gen.Select(Gen.Int[1, 15], Gen.Double[0, 0.3], Gen.Int)
            .ForAll(
                40,
                choice =>
                {
                    const int Length = 32,
                        Terms = 3;
                    var (layers, roughness, seed) = choice;
                    double[] c = Numbers(Length * Terms, seed),
                        starts = Numbers(Length * Terms, 1),
                        t = Numbers(Length * layers * Terms, 2);
                    for (var i = 0; i < t.Length; i++)
                    {
                        t[i] =
                            (roughness * t[i])
                            + Math.Cos((3 * starts[(i % Length) + (i / Length / layers * Length)]) + (i / Length * 0.1));
                    }

                    double Sum(int i, int layer) =>
                        Enumerable
                            .Range(0, Terms)
                            .Sum(term => t[i + (Length * (layer + (layers * term)))] * c[i + (Length * term)]);
                    double[] peaks =
                    [
                        .. Enumerable
                            .Range(0, Length)
                            .Select(i => Enumerable.Range(0, layers).Max(layer => Math.Abs(Sum(i, layer)))),
                    ];
                    foreach (var kernels in Widths)
                    {
                        var work = SplitMatrix.Create(
                            Length,
                            (2 * Terms) + 1,
                            (i, term) => c[i + (term % Terms * Length)],
                            isReal: true
                        );
                        for (var term = 0; term < Terms; term++)
                        {
                            kernels.Bends(Length, layers, ref t[term * Length * layers], ref work.Real(Terms + term)[0]);
                        }

                        Assert.Equal(
                            peaks.Max(),
                            kernels.Peaks(Length, layers, Terms, ref t[0], Length * layers, work.All.Planes),
                            1e-12
                        );
                        Assert.Equal(
                            peaks,
                            work.Real(2 * Terms).ToArray(),
                            (peak, found) => Math.Abs(peak - found) < 1e-12 || (found == 0 && peak < peaks.Max())
                        );
                    }
                }
            );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(18)]
    [InlineData(255)]
    public void The_Fejer_kernel_is_the_sum_over_the_lags_on_either_side_of_its_series(int order)
    {
        const double Centre = 0.3;
        double[] resolutions = [0, 1e-15, -1e-9, 1e-4, -0.01, 0.031, -0.033, 0.1, 0.5, 1, -2.7, 7.3];
        double[] offsets = [.. resolutions.Select(cells => cells / order), 1, -1 - 1e-12, 2 + 1e-5, 0.5];
        SplitMatrix phases = DopplerFilters.Phases([.. offsets.Select(offset => Centre + offset)], order),
            centre = DopplerFilters.Phases([Centre], order);
        double Sum(double offset) =>
            Enumerable.Range(1 - order, (2 * order) - 1).Sum(lag => (order - Math.Abs(lag)) * double.CosPi(2 * lag * offset));

        Assert.All(Widths, kernels =>
        {
            var actual = new double[offsets.Length];
            kernels.Fejer(
                offsets.Length,
                order,
                ref phases.Real(0)[0],
                offsets.Length,
                ref centre.Real(0)[0],
                Kernels.Padding,
                ref actual[0]
            );

            Assert.Equal(offsets.Select(Sum), actual, (a, b) => Math.Abs(a - b) < 2e-14 * Math.Pow(order, 3));
        });
    }

    private static double[] Numbers(int count, int seed) => new RandomStream(seed).NextWhite(count, 1).Real(0).ToArray();

    private static void AtEveryWidth(IEnumerable<double> expected, double[] start, Action<Kernels, double[]> run)
    {
        double[] wanted = [.. expected];
        foreach (var kernels in Widths)
        {
            double[] actual = [.. start];
            run(kernels, actual);
            Assert.Equal(wanted, actual, (a, b) => Math.Abs(a - b) < 1e-12);
        }
    }
}
