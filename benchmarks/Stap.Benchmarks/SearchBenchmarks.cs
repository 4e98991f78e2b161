using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;
using Stap.Sparse;

namespace Stap.Benchmarks;

/// <summary>The steps of a greedy design beside Math.NET's real products, on a ridge of the default 1,275 atoms.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
[CategoriesColumn]
public class SearchBenchmarks
{
    private const int Pulses = 18,
        Bins = 3,
        Rank = 28;

    private readonly SparseDictionary dictionary;
    private readonly DopplerFilters filters;
    private readonly SplitMatrix phases,
        responses,
        residual,
        basis,
        shares;
    private readonly Matrix<double> denseAtoms,
        denseBasis,
        lagTable,
        reduction;
    private readonly Vector<double> denseResidual,
        denseShares;
    private readonly bool[] used;

    public SearchBenchmarks()
    {
        var radar = new Radar(new([0, 2, 3, 4, 6, 9]), Pulses);
        AngleDoppler[] ridge = [.. Generate.LinearSpaced(85, -90, 90).Select(azimuth => radar.Ridge(new(125), azimuth))];
        var grid = AtomGrid.Around(ridge, Generate.LinearSpaced(15, -0.012, 0.012));
        dictionary = grid.In(radar.ReducedVirtual(1.0 / 6, Bins));
        filters = new(radar.DopplerBins(1.0 / 6, Bins), Pulses);
        (phases, responses, used) = (
            DopplerFilters.Phases(grid.Dopplers, Pulses),
            Random(grid.Count, Bins),
            new bool[grid.Count]
        );
        (residual, basis, shares) = (Random(dictionary.Dimension, 1), Random(dictionary.Dimension, Rank), Random(Rank, 1));
        (denseAtoms, denseBasis) = (dictionary.ToMatrix().Real(), Dense(basis));
        (denseResidual, denseShares) = (Dense(residual).Column(0), Dense(shares).Column(0));
        (lagTable, reduction) = (Dense(Random(grid.Count, (2 * Pulses) - 1)), Dense(Random((2 * Pulses) - 1, Bins)));
        Control.UseSingleThread();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("bin responses")]
    public object MathNetResponses() => lagTable * reduction;

    [Benchmark, BenchmarkCategory("bin responses")]
    public object Responses() => filters.Respond(phases, responses);

    [Benchmark(Baseline = true), BenchmarkCategory("best atom")]
    public int MathNetBestAtom() => denseAtoms.TransposeThisAndMultiply(denseResidual).AbsoluteMaximumIndex();

    [Benchmark, BenchmarkCategory("best atom")]
    public int BestAtom() => dictionary.BestMatch(residual, used);

    [Benchmark(Baseline = true), BenchmarkCategory("one column")]
    public object MathNetColumn() => denseBasis * denseShares;

    [Benchmark, BenchmarkCategory("one column")]
    public object Column() => basis * shares;

    private static SplitMatrix Random(int rows, int columns) => new RandomStream(1).NextWhite(rows, columns).RealPart();

    private static Matrix<double> Dense(SplitMatrix matrix) => matrix.ToMatrix().Real();
}
