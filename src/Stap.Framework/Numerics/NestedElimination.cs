using System.Runtime.CompilerServices;

namespace Stap.Numerics;

/// <summary>
/// vᴴ(XXᴴ + LδI)⁻¹x, up to a factor, for the training columns X of many overlapping windows, all steering vectors v and each
/// window's filtered columns x.
/// </summary>
/// <remarks>
/// By Woodbury's identity that is a Schur complement: what is left of the inner product vᴴx once the columns of X have been
/// eliminated, in any order. So those that a run of windows shares are eliminated once, then those that each half of the run
/// shares, and so on. A window costs a few pivots in place of L. No column is ever taken out again, so a strong one leaves no
/// rounding error behind.
/// </remarks>
internal sealed class NestedElimination
{
    private readonly SplitMatrix cells;
    private readonly SplitMatrix steering;
    private readonly SlidingWindow[] windows;
    private readonly Receiver receive;

    // For each column: the windows of the current run that train on it, and its place in the current products.
    private readonly int[] users;
    private readonly int[] places;

    private NestedElimination(SplitMatrix cells, SplitMatrix steering, SlidingWindow[] windows, Receiver receive)
    {
        this.cells = cells.AsComplex();
        this.steering = steering.AsComplex();
        this.windows = windows;
        this.receive = receive;
        users = new int[cells.Columns];
        places = new int[cells.Columns];
    }

    /// <summary>Takes wᴴx, with a row for each steering vector and a column for each filtered column, and wᴴv.</summary>
    public delegate void Receiver(int window, SplitMatrix outputs, double[] gains);

    /// <summary>A window is passed over if rounding would spoil its outputs.</summary>
    public static void Filter(SplitMatrix cells, SplitMatrix steering, SlidingWindow[] windows, double loading, Receiver receive)
    {
        var elimination = new NestedElimination(cells, steering, windows, receive);
        Products? plain = null;
        for (int first = 0, end = 0; first < windows.Length; first = end)
        {
            var count = windows[first].Training.Length;
            while (end < windows.Length && windows[end].Training.Length == count)
            {
                end++;
            }

            if (count > cells.Rows)
            {
                elimination.Whiten(first, end, count * loading);
                continue;
            }

            int[] all = [.. Enumerable.Range(0, cells.Columns)];
            plain ??= Products.Of(all, elimination.cells, all.Length, elimination.steering);
            elimination.Descend(plain, first, end, count * loading, plain);
        }
    }

    /// <summary>With more training columns than rows, those that a short run shares are better eliminated by whitening.</summary>
    private void Whiten(int first, int end, double loading)
    {
        var (shared, kept, pending) = Sort([.. Enumerable.Range(0, cells.Columns)], cells.Columns, first, end);
        if (pending > Math.Sqrt((double)cells.Rows * windows[first].Training.Length))
        {
            Whiten(first, (first + end) / 2, loading);
            Whiten((first + end) / 2, end, loading);
        }
        else if (CholeskyFactor.IfDefinite(cells.SelectColumns(shared).Gram(), loading) is { } factor)
        {
            var whitened = Products.Of(kept, factor.Whiten(cells.SelectColumns(kept)), pending, factor.Whiten(steering));
            Descend(whitened, first, end, 1, whitened);
        }
    }

    private void Descend(Products products, int first, int end, double loading, Products origin)
    {
        var (shared, kept, pending) = Sort(products.Columns, products.Inner.Columns, first, end);
        var rest = shared.Length > 0 || end - first == 1 ? Eliminate(products, shared, kept, pending, loading) : products;
        if (rest is null)
        {
            return;
        }

        if (end - first > 1)
        {
            Descend(rest, first, (first + end) / 2, loading, origin);
            Descend(rest, (first + end) / 2, end, loading, origin);
        }
        else if (SlidingWindow.KeepsDigits(rest.Gains, origin.Gains))
        {
            receive(first, rest.Steered, rest.Gains);
        }
    }

    /// <summary>
    /// The places of the columns that all windows of a run train on, and of the others that any of them needs. Of those, the
    /// pending ones come first: some of the windows train on them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Shared, int[] Kept, int Pending) Sort(int[] columns, int candidates, int first, int end)
    {
        for (var place = 0; place < columns.Length; place++)
        {
            (places[columns[place]], users[columns[place]]) = (place, 0);
        }

        for (var window = first; window < end; window++)
        {
            foreach (var column in windows[window].Training)
            {
                users[column]++;
            }
        }

        List<int> shared = new(candidates),
            kept = new(columns.Length);
        for (var place = 0; place < candidates; place++)
        {
            if (users[columns[place]] is > 0 and var count)
            {
                (count == end - first ? shared : kept).Add(place);
            }
        }

        var pending = kept.Count;
        for (var window = first; window < end; window++)
        {
            foreach (var column in windows[window].Filtered)
            {
                if (users[column]++ == 0)
                {
                    kept.Add(places[column]);
                }
            }
        }

        return ([.. shared], [.. kept], pending);
    }

    private static Products? Eliminate(Products products, int[] shared, int[] kept, int pending, double loading)
    {
        if (CholeskyFactor.IfDefinite(products.Inner.Select(shared, shared), loading) is not { } factor)
        {
            return null;
        }

        for (var i = 0; i < shared.Length; i++)
        {
            if (Math.Pow(factor.Lower.Real(i)[i], 2) < SlidingWindow.LeastRemainder * products.Energies[shared[i]])
            {
                return null;
            }
        }

        SplitMatrix ofCells = factor.DivideByAdjoint(products.Inner.Select(kept, shared)),
            ofLooks = factor.DivideByAdjoint(products.Steered.SelectColumns(shared)),
            inner = products.Inner.Select(kept, kept.AsSpan(0, pending)),
            steered = products.Steered.SelectColumns(kept);
        inner.All.AddTimesAdjoint(ofCells.All, ofCells.All.Slice(0, pending, 0, shared.Length), -1);
        steered.All.AddTimesAdjoint(ofLooks.All, ofCells.All, -1);
        var gains = ofLooks.RowEnergies();
        for (var look = 0; look < gains.Length; look++)
        {
            gains[look] = products.Gains[look] - gains[look];
        }

        var (columns, energies) = (new int[kept.Length], new double[pending]);
        for (var i = 0; i < kept.Length; i++)
        {
            columns[i] = products.Columns[kept[i]];
        }

        for (var i = 0; i < pending; i++)
        {
            energies[i] = products.Energies[kept[i]];
        }

        return new(columns, inner, steered, gains, energies);
    }

    /// <summary>What is left of the inner products after some eliminations.</summary>
    /// <param name="Columns">The columns that are still needed, those that may train first.</param>
    /// <param name="Inner">xᴴy, for each of them and each that may train.</param>
    /// <param name="Steered">vᴴx.</param>
    /// <param name="Gains">vᴴv.</param>
    /// <param name="Energies">yᴴy before any elimination.</param>
    private sealed record Products(int[] Columns, SplitMatrix Inner, SplitMatrix Steered, double[] Gains, double[] Energies)
    {
        public static Products Of(int[] columns, SplitMatrix cells, int trainable, SplitMatrix steering)
        {
            var (adjoint, looks) = (cells.Adjoint(), steering.Adjoint());
            var inner =
                trainable == cells.Columns ? adjoint.Gram() : adjoint * cells.SelectColumns([.. Enumerable.Range(0, trainable)]);
            return new(
                columns,
                inner,
                looks * cells,
                looks.RowEnergies(),
                [.. Enumerable.Range(0, trainable).Select(i => inner.Real(i)[i])]
            );
        }
    }
}
