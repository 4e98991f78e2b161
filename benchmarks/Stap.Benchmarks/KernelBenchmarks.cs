using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using Stap.Numerics;
using Complex = System.Numerics.Complex;

namespace Stap.Benchmarks;

/// <summary>Each kernel of ours beside the Math.NET call that it replaces, at the default scenario's sizes.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class KernelBenchmarks
{
    private const int Size = 108,
        Samples = 200;

    private readonly RandomStream random = new(1);
    private readonly Xoshiro256StarStar mathNetRandom = new(1, threadSafe: false);
    private readonly double[] normals = new double[2 * Size * Samples];
    private readonly SplitMatrix snapshots;
    private readonly SplitMatrix covariance;
    private readonly Matrix<Complex> denseSnapshots;
    private readonly Matrix<Complex> denseCovariance;

    public KernelBenchmarks()
    {
        snapshots = random.NextWhite(Size, Samples);
        covariance = snapshots.Gram();
        (denseSnapshots, denseCovariance) = (snapshots.ToMatrix(), covariance.ToMatrix());
        MathNet.Numerics.Control.UseSingleThread();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("product")]
    public object MathNetProduct() => denseCovariance * denseSnapshots;

    [Benchmark, BenchmarkCategory("product")]
    public object Product() => covariance * snapshots;

    [Benchmark(Baseline = true), BenchmarkCategory("Cholesky")]
    public object MathNetCholesky() => denseCovariance.Cholesky();

    [Benchmark, BenchmarkCategory("Cholesky")]
    public object Cholesky() => new CholeskyFactor(covariance);

    [Benchmark(Baseline = true), BenchmarkCategory("inverse")]
    public object MathNetInverse() => denseCovariance.Inverse();

    [Benchmark, BenchmarkCategory("inverse")]
    public object Inverse() => CholeskyFactor.InvertInPlace(covariance.Clone());

    [Benchmark(Baseline = true), BenchmarkCategory("eigenvectors")]
    public object MathNetEigenvectors() => denseCovariance.Evd(Symmetricity.Hermitian);

    [Benchmark, BenchmarkCategory("eigenvectors")]
    public object Eigenvectors() => new Eigensystem(covariance).Vectors(Size);

    [Benchmark(Baseline = true), BenchmarkCategory("normal draws")]
    public void MathNetNormals() => Normal.Samples(mathNetRandom, normals, 0, 1);

    [Benchmark, BenchmarkCategory("normal draws")]
    public object Normals() => random.NextWhite(Size, Samples);
}
