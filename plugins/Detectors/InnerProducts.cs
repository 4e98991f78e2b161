namespace Stap.Plugins.Detectors;

/// <summary>xᴴ(XXᴴ + nδI)⁻¹x for each cell x, where X holds n chosen cells less x itself.</summary>
internal sealed class InnerProducts(SplitMatrix cells, double loading)
{
    public double[] Against(int[] chosen)
    {
        var basis = cells.SelectColumns(chosen);
        return chosen.Length < cells.Rows ? ThroughGram(basis, chosen) : ThroughCovariance(basis, chosen);
    }

    private static double[] ColumnEnergies(SplitMatrix matrix) => matrix.Adjoint().RowEnergies();

    private double[] ThroughCovariance(SplitMatrix basis, int[] chosen)
    {
        var covariance = basis.Gram();
        var factor = new CholeskyFactor(covariance, CholeskyFactor.SafeLoading(covariance, chosen.Length * loading));
        var products = ColumnEnergies(factor.Whiten(cells));
        foreach (var cell in chosen)
        {
            products[cell] /= Math.Max(1 - products[cell], 1e-15);
        }

        return products;
    }

    // With few cells the form above is one less a rounding error, and the Gram matrix is the smaller anyway.
    private double[] ThroughGram(SplitMatrix basis, int[] chosen)
    {
        var gram = basis.AdjointTimes(basis);
        var load = CholeskyFactor.SafeLoading(gram, chosen.Length * loading);
        var factor = new CholeskyFactor(gram, load);
        var explained = ColumnEnergies(factor.Whiten(basis.AdjointTimes(cells)));
        double[] products = [.. ColumnEnergies(cells).Zip(explained, (energy, part) => Math.Max(energy - part, 0) / load)];
        var inverse = factor.Inverse();
        foreach (var (index, cell) in chosen.Index())
        {
            products[cell] = Math.Max((1 / (load * inverse[index, index].Real)) - 1, 0);
        }

        return products;
    }
}
