namespace Stap.Plugins.SparseSolvers;

/// <summary>A dictionary with its atoms scaled to unit norm.</summary>
internal sealed class NormalisedDictionary(SparseDictionary original, double[] scales) : SparseDictionary
{
    public override int Dimension => original.Dimension;

    public override int Count => original.Count;

    /// <summary>1 / ‖ψ‖² for each atom. One in a null of the domain is all rounding error, and gets zero.</summary>
    public static double[] InverseEnergies(SparseDictionary dictionary)
    {
        var energies = dictionary.AtomEnergies.ToArray();
        var negligible = 1e-12 * energies.Max();
        return Array.ConvertAll(energies, energy => energy > negligible ? 1 / energy : 0);
    }

    /// <summary>Null if the atoms have one norm already, as steering vectors do outside the reduced domain.</summary>
    public static NormalisedDictionary? IfNeeded(SparseDictionary dictionary)
    {
        var scales = Array.ConvertAll(InverseEnergies(dictionary), Math.Sqrt);
        return scales.Min() < scales.Max() * (1 - 1e-9) ? new(dictionary, scales) : null;
    }

    public override SplitMatrix Correlate(SplitMatrix measurements) => original.Correlate(measurements).ScaleRows(scales);

    public override SplitMatrix Apply(SplitMatrix coefficients) => original.Apply(ToOriginal(coefficients));

    /// <summary>The coefficients that give the same sum of the original atoms.</summary>
    public SplitMatrix ToOriginal(SplitMatrix coefficients) => coefficients.Clone().ScaleRows(scales);
}
