using System.Runtime.CompilerServices;

namespace Stap.Numerics;

/// <summary>Some columns of a matrix, used where they lie. To copy a cell costs as much as to filter it.</summary>
internal sealed record ChosenColumns(SplitMatrix Matrix, int[] Places)
{
    public static ChosenColumns AllOf(SplitMatrix matrix) => new(matrix, [.. Enumerable.Range(0, matrix.Columns)]);

    public ChosenColumns AsComplex() => Matrix.IsReal ? AllOf(Matrix.SelectColumns(Places).AsComplex()) : this;

    /// <summary>The product of a complex matrix with some of these columns, which must be complex too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(SplitMatrix left, ReadOnlySpan<int> some, SplitMatrix product, ref Scratch scratch)
    {
        var places = new int[some.Length];
        var order = new int[some.Length];
        for (var i = 0; i < some.Length; i++)
        {
            places[i] = Places[some[i]];
            order[i] = i;
        }

        // Evenly spaced columns are a matrix with a longer stride.
        Array.Sort(places, order);
        var sorted = scratch.Take(left.Rows, some.Length, isReal: false).All;
        for (int first = 0, count; first < places.Length; first += count)
        {
            count = EvenRun(places.AsSpan(first), out var step);
            sorted.ColumnRange(first, count).SetProduct(left.All, Matrix.All.EveryNthColumn(places[first], count, step));
        }

        for (var i = 0; i < order.Length; i++)
        {
            product.All.Column(order[i]).Set(sorted.Column(i));
        }
    }

    /// <summary>How many places lie evenly from the first on. A lone one leaves the next run whole.</summary>
    private static int EvenRun(ReadOnlySpan<int> places, out int step)
    {
        step = places.Length > 1 ? places[1] - places[0] : 1;
        var count = 1;
        while (count < places.Length && places[count] - places[count - 1] == step)
        {
            count++;
        }

        return count == 2 && places.Length > 2 ? 1 : count;
    }
}
