namespace Stap.Sparse;

internal sealed class DenseDictionary(SplitMatrix atoms) : SparseDictionary
{
    public override int Dimension => atoms.Rows;

    public override int Count => atoms.Columns;

    public override bool IsReal => atoms.IsReal;

    public override SplitMatrix Correlate(SplitMatrix measurements) => atoms.AdjointTimes(measurements);

    public override SplitMatrix Apply(SplitMatrix coefficients) => atoms * coefficients;

    private protected override SplitMatrix Densify() => atoms;
}
