using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>
/// Small systems (Σ xxᴴ + δI) w = v of one size, one in each vector lane. Each has its own cells x, and all sum over the same
/// ones of them. A system of nine unknowns cannot fill a vector by itself.
/// </summary>
/// <remarks>
/// An element is a vector of real parts and then one of imaginary parts. A triangle holds two rows at a time, column by
/// column. An odd size gains a row of zeros, which the loading keeps positive definite.
/// </remarks>
internal sealed class LaneSystems
{
    /// <summary>Past this the triangles leave the second-level cache, and one system fills the vectors well.</summary>
    public const int LargestSize = 96;

    // A sum keeps the rounding error of the largest value that it has held. So it starts afresh once an element of its loaded
    // diagonal has fallen to this share of its peak, as when a strong discrete leaves.
    private const double LeastShareOfPeak = 1.0 / 16;

    // So many cells stay in the first-level cache while they meet every tile.
    private const int CellsAtOnce = 8;

    // The lanes of one element share its cache lines, and those of so many cells stay until every lane is written.
    private const int CellsCopiedAtOnce = 32;

    private readonly Kernels kernels;
    private readonly int pairs;
    private readonly SplitMatrix cells;
    private readonly SplitMatrix sums;
    private readonly SplitMatrix peaks;
    private readonly SplitMatrix factor;
    private readonly SplitMatrix solution;
    private readonly double[] gains;
    private SplitMatrix outputs = new(0, 1, isReal: true);

    public LaneSystems(int size, int cellCount, Kernels? kernels = null)
    {
        this.kernels = kernels ?? Kernels.Widest;
        Size = size;
        pairs = (size + 1) / 2;
        Lanes = this.kernels.Lanes;
        cells = Elements(2 * pairs * cellCount);
        solution = Elements(2 * pairs);
        peaks = Elements(pairs);
        sums = Elements(2 * pairs * (pairs + 1));
        factor = Elements(2 * pairs * (pairs + 1));
        gains = new double[Lanes];
    }

    public int Size { get; }

    public int Lanes { get; }

    /// <summary>vᴴw of each lane.</summary>
    public ReadOnlySpan<double> Gains => gains;

    /// <summary>Gives each lane its cells, from some columns of a matrix with a row xᴴ for each cell.</summary>
    public void SetCells(ReadOnlySpan<(SplitMatrix Adjoints, int[] Columns)> sources)
    {
        var count = sources[0].Adjoints.Rows;
        for (var first = 0; first < count; first += CellsCopiedAtOnce)
        {
            SetCells(sources, first, Math.Min(CellsCopiedAtOnce, count - first));
        }
    }

    /// <summary>A right side for each lane, in the layout that <see cref="Solve"/> takes.</summary>
    public double[] RightSides(IEnumerable<SplitMatrix?> columns)
    {
        var sides = new double[solution.Rows];
        foreach (var (lane, column) in columns.Index())
        {
            var side = LaneOf(sides, lane);
            for (var row = 0; row < column?.Rows; row++)
            {
                side[row] = column[row, 0];
            }
        }

        return sides;
    }

    /// <summary>Sums over the given cells, and factors.</summary>
    public void Start(ReadOnlySpan<int> training, double loading)
    {
        sums.Clear();
        peaks.Clear();
        for (var first = 0; first < training.Length; first += CellsAtOnce)
        {
            var some = training[first..Math.Min(first + CellsAtOnce, training.Length)];
            kernels.SlideSums(pairs, ref Start(sums), ref Start(cells), some, []);
        }

        kernels.FallFromPeaks(pairs, ref Start(sums), ref Start(peaks), LeastShareOfPeak);
        kernels.FactorLanes(pairs, ref Start(sums), loading, ref Start(factor));
    }

    /// <summary>The same for the window after the last one, by what has changed if that is cheaper and as accurate.</summary>
    public void MoveTo(SlidingWindow window, double loading)
    {
        if (window.Added.Length + window.Removed.Length < window.Training.Length)
        {
            kernels.SlideSums(pairs, ref Start(sums), ref Start(cells), window.Added, window.Removed);
            if (kernels.FallFromPeaks(pairs, ref Start(sums), ref Start(peaks), LeastShareOfPeak) <= loading)
            {
                kernels.FactorLanes(pairs, ref Start(sums), loading, ref Start(factor));
                return;
            }
        }

        Start(window.Training, loading);
    }

    /// <summary>A system that is not numerically positive definite gets a solution and a gain that are not finite.</summary>
    public void Solve(double[] rightSides)
    {
        rightSides.CopyTo(solution.Real(0));
        kernels.SolveLanes(pairs, ref Start(factor), ref Start(solution), ref gains[0]);
    }

    public SplitMatrix Solution(int lane)
    {
        var column = new SplitMatrix(Size, 1);
        var values = LaneOf(solution.Real(0), lane);
        for (var row = 0; row < Size; row++)
        {
            column[row, 0] = values[row];
        }

        return column;
    }

    /// <summary>Finds wᴴx for some cells, which <see cref="Outputs"/> then gives.</summary>
    public void Apply(ReadOnlySpan<int> chosen)
    {
        outputs = outputs.Rows >= 2 * Lanes * chosen.Length ? outputs : Elements(chosen.Length);
        kernels.ApplyLanes(pairs, ref Start(solution), ref Start(cells), chosen, ref Start(outputs));
    }

    public ComplexRun Outputs(int lane) => LaneOf(outputs.Real(0), lane);

    private static ref double Start(SplitMatrix numbers) => ref numbers.Real(0)[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCells(ReadOnlySpan<(SplitMatrix Adjoints, int[] Columns)> sources, int first, int count)
    {
        var lanes = Lanes;
        var length = 4 * pairs * lanes;
        var destination = cells.Real(0).Slice(first * length, count * length);
        for (var row = 0; row < Size; row++)
        {
            for (var lane = 0; lane < sources.Length; lane++)
            {
                var (adjoints, columns) = sources[lane];
                Span<double> real = adjoints.Real(columns[row]).Slice(first, count),
                    imaginary = adjoints.Imaginary(columns[row]).Slice(first, count);
                for (int cell = 0, at = (2 * row * lanes) + lane; cell < real.Length; cell++, at += length)
                {
                    destination[at] = real[cell];
                    destination[at + lanes] = -imaginary[cell];
                }
            }
        }
    }

    private ComplexRun LaneOf(Span<double> numbers, int lane) => new(numbers[lane..], numbers[(Lanes + lane)..], 2 * Lanes);

    // A matrix, unlike an array, starts on a cache line.
    private SplitMatrix Elements(int count) => new(checked(2 * kernels.Lanes * count), 1, isReal: true);
}
