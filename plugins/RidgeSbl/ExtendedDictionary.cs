namespace Stap.Plugins.RidgeSbl;

/// <summary>One dictionary's atoms followed by another's, each keeping its own fast operations.</summary>
internal sealed class ExtendedDictionary(SparseDictionary first, SparseDictionary second) : SparseDictionary
{
    public override int Dimension => first.Dimension;

    public override int Count => first.Count + second.Count;

    public static SparseDictionary Of(SparseDictionary dictionary, SplitMatrix moreAtoms) =>
        moreAtoms.Columns == 0 ? dictionary : new ExtendedDictionary(dictionary, FromMatrix(moreAtoms));

    public override SplitMatrix Correlate(SplitMatrix measurements)
    {
        SplitMatrix top = first.Correlate(measurements),
            bottom = second.Correlate(measurements);
        return SplitMatrix.Create(Count, measurements.Columns, (row, column) =>
            row < top.Rows ? top[row, column] : bottom[row - top.Rows, column]
        );
    }

    public override SplitMatrix Apply(SplitMatrix coefficients)
    {
        SplitMatrix Rows(int start, int count) =>
            SplitMatrix.Create(count, coefficients.Columns, (row, column) => coefficients[start + row, column]);
        return first.Apply(Rows(0, first.Count)) + second.Apply(Rows(first.Count, second.Count));
    }

    public override SplitMatrix Atom(int index) => index < first.Count ? first.Atom(index) : second.Atom(index - first.Count);

    public override AngleDoppler? Location(int index) =>
        index < first.Count ? first.Location(index) : second.Location(index - first.Count);

    public override SplitMatrix Covariance(ReadOnlySpan<double> powers) =>
        first.Covariance(powers[..first.Count]) + second.Covariance(powers[first.Count..]);

    public override double[] QuadraticForms(SplitMatrix matrix) =>
        [.. first.QuadraticForms(matrix), .. second.QuadraticForms(matrix)];

    public override double[] CorrelationEnergies(SplitMatrix measurements) =>
        [.. first.CorrelationEnergies(measurements), .. second.CorrelationEnergies(measurements)];
}
