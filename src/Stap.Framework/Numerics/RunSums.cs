using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;
using Doubles = System.Numerics.Vector<double>;

namespace Stap.Numerics;

/// <summary>S = Σ rrᴴ over every run r of a few consecutive pulses, in a set of cells that may change.</summary>
/// <remarks>
/// One pulse down its diagonal, S differs only by each cell's first and last run. So it is kept as those differences, and a
/// cell costs the first block column and two outer products, in place of one outer product for each run.
/// </remarks>
internal sealed class RunSums(ChosenColumns cells, int sensors, int pulsesInRun)
{
    // A sum keeps the rounding error of the largest value that it has held, so it starts afresh when a strong cell has left.
    private const double LeastShareOfPeak = 1.0 / 16;

    // Enough to repay a pass over the whole sum.
    private const int CellsAtOnce = 16;

    private readonly int size = sensors * pulsesInRun;
    private readonly SplitMatrix differences = new(sensors * pulsesInRun, sensors * pulsesInRun);
    private readonly SplitMatrix sum = new(sensors * pulsesInRun, sensors * pulsesInRun);
    private readonly double[] peaks = new double[sensors * pulsesInRun];
    private readonly SplitMatrix ends = new(sensors * pulsesInRun, 2 * CellsAtOnce);
    private readonly SplitMatrix signedEnds = new(sensors * pulsesInRun, 2 * CellsAtOnce);

    // The kernels read whole vectors, and so past the end of the last run.
    private readonly SplitMatrix roomyCell = new(cells.Matrix.Rows + Kernels.Padding, 1);

    /// <summary>The number of runs in a cell.</summary>
    public int Runs { get; } = (cells.Matrix.Rows / sensors) - pulsesInRun + 1;

    /// <summary>The lower triangle of S over the given cells. The caller may spend it, and the next call overwrites it.</summary>
    public SplitMatrix Start(int[] training)
    {
        differences.Clear();
        Array.Clear(peaks);
        Change(training, training.Length);
        Assemble();
        FallFromPeaks();
        return sum;
    }

    /// <summary>The same for the window after the last one, by what has changed if that is cheaper and as accurate.</summary>
    public SplitMatrix MoveTo(SlidingWindow window, double loading)
    {
        if (window.Added.Length + window.Removed.Length >= window.Training.Length)
        {
            return Start(window.Training);
        }

        Change([.. window.Added, .. window.Removed], window.Added.Length);
        Assemble();
        return FallFromPeaks() <= loading ? sum : Start(window.Training);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> result)
    {
        var i = 0;
        for (; i <= result.Length - Doubles.Count; i += Doubles.Count)
        {
            (new Doubles(left[i..]) + new Doubles(right[i..])).CopyTo(result[i..]);
        }

        for (; i < result.Length; i++)
        {
            result[i] = left[i] + right[i];
        }
    }

    /// <summary>Adds the first few of the changed cells, and takes out the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(ReadOnlySpan<int> changed, int added)
    {
        for (var first = 0; first < changed.Length; first += CellsAtOnce)
        {
            var count = Math.Min(CellsAtOnce, changed.Length - first);
            for (var i = 0; i < count; i++)
            {
                Take(changed[first + i], sign: first + i < added ? 1 : -1, place: 2 * i);
            }

            differences
                .All.ColumnRange(sensors, size - sensors)
                .AddTimesAdjoint(ends.All.ColumnRange(0, 2 * count), signedEnds.All.From(sensors), 1, Triangles.LowerC);
        }

        differences.ClearPadding();
    }

    /// <summary>Changes the first block column by one cell, and keeps its two end runs for the other columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int cell, int sign, int place)
    {
        // The runs overlap, so they are a matrix whose columns lie one pulse apart.
        roomyCell.CopyRun(0, 0, cells.Matrix, 0, cells.Places[cell], cells.Matrix.Rows);
        var runs = new Block(ref roomyCell.Real(0)[0], ref roomyCell.Imaginary(0)[0], size, Runs, stride: sensors);
        differences.All.ColumnRange(0, sensors).AddTimesAdjoint(runs, runs, sign);

        ends.CopyRun(0, place, roomyCell, cells.Matrix.Rows - size, 0, size);
        ends.CopyRun(sensors, place + 1, roomyCell, 0, 0, size - sensors);
        signedEnds.All.ColumnRange(place, 2).Set(ends.All.ColumnRange(place, 2));
        signedEnds.All.Column(sign > 0 ? place + 1 : place).Scale(-1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assemble()
    {
        sum.All.ColumnRange(0, sensors).Set(differences.All);
        for (var column = sensors; column < size; column++)
        {
            var before = column - sensors;
            Add(differences.Real(column)[column..], sum.Real(before)[before..], sum.Real(column)[column..]);
            Add(differences.Imaginary(column)[column..], sum.Imaginary(before)[before..], sum.Imaginary(column)[column..]);
        }
    }

    /// <summary>Raises the peaks to the diagonal, and returns how far it has fallen below their least share.</summary>
    private double FallFromPeaks()
    {
        var fall = 0.0;
        for (var i = 0; i < size; i++)
        {
            var diagonal = sum.Real(i)[i];
            peaks[i] = Math.Max(peaks[i], diagonal);
            fall = Math.Max(fall, (LeastShareOfPeak * peaks[i]) - diagonal);
        }

        return fall;
    }
}
