namespace Stap.Sparse;

/// <summary>
/// Works on sums of T ⊗ S, with T over pairs of pulses and S over pairs of sensors. With each spatial block of the sum laid
/// out as a column, such a sum is one matrix product, at (NM)² for each term.
/// </summary>
internal sealed class KroneckerBlocks(int sensors, int pulses)
{
    private const int MostElementsAtOnce = 1 << 20;

    private int TermsAtOnce => Math.Clamp(MostElementsAtOnce / Math.Max(sensors * sensors, pulses * pulses), 1, 128);

    /// <summary>Σ Tₖ ⊗ Sₖ.</summary>
    public SplitMatrix Sum(int terms, Func<int, SplitMatrix> temporal, Func<int, SplitMatrix> spatial)
    {
        var blocks = new SplitMatrix(sensors * sensors, pulses * pulses);
        foreach (var some in Enumerable.Range(0, terms).Chunk(TermsAtOnce))
        {
            blocks.All.AddTimesAdjoint(Stacked(some, sensors, spatial).All, Stacked(some, pulses, temporal).Conjugate().All);
        }

        var sum = new SplitMatrix(sensors * pulses, sensors * pulses);
        ForEachRun((row, column, blockRow, block) => sum.CopyRun(row, column, blocks, blockRow, block, sensors));
        return sum;
    }

    /// <summary>For each Sₖ = s sᴴ in turn, the matrix (I ⊗ s)ᴴ A (I ⊗ s).</summary>
    public IEnumerable<SplitMatrix> Contract(SplitMatrix matrix, int terms, Func<int, SplitMatrix> spatial)
    {
        var blocks = new SplitMatrix(sensors * sensors, pulses * pulses);
        ForEachRun((row, column, blockRow, block) => blocks.CopyRun(blockRow, block, matrix, row, column, sensors));
        var transposed = blocks.Transpose();
        return Enumerable
            .Range(0, terms)
            .Chunk(TermsAtOnce)
            .Select(some => transposed * Stacked(some, sensors, spatial).Conjugate())
            .SelectMany(forms => Enumerable.Range(0, forms.Columns).Select(k => forms.SelectColumns(k).Reshape(pulses, pulses)));
    }

    private static SplitMatrix Stacked(int[] terms, int size, Func<int, SplitMatrix> square)
    {
        var stacked = new SplitMatrix(size * size, terms.Length);
        foreach (var (index, term) in terms.Index())
        {
            var matrix = square(term);
            for (var column = 0; column < size; column++)
            {
                stacked.CopyRun(column * size, index, matrix, 0, column, size);
            }
        }

        return stacked;
    }

    /// <summary>Gives the place of each column of each block, in the matrix and in the table of blocks.</summary>
    private void ForEachRun(Action<int, int, int, int> copy)
    {
        for (var column = 0; column < sensors * pulses; column++)
        {
            for (var pulse = 0; pulse < pulses; pulse++)
            {
                copy(pulse * sensors, column, column % sensors * sensors, (column / sensors * pulses) + pulse);
            }
        }
    }
}
