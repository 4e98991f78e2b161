namespace Stap.Sparse;

/// <summary>The atoms that a solver made itself, in place of those that it was given. There may be none.</summary>
internal sealed class SolverAtoms : SparseDictionary
{
    private readonly SplitMatrix columns;
    private readonly AngleDoppler?[]? locations;

    public SolverAtoms(SparseDictionary given, IReadOnlyList<SplitMatrix> atoms, IReadOnlyList<AngleDoppler?>? locations)
    {
        if (atoms.Any(atom => (atom?.Rows, atom?.Columns) != (given.Dimension, 1)))
        {
            throw new ContractException($"the solver made an atom that is not one column of length {given.Dimension}");
        }

        if (locations is not null && locations.Count != atoms.Count)
        {
            throw new ContractException($"the solver gave {locations.Count} locations for {atoms.Count} atoms");
        }

        this.locations = locations?.ToArray();
        columns = new(given.Dimension, atoms.Count, given.IsReal && atoms.All(atom => atom.IsReal));
        foreach (var (index, atom) in atoms.Index())
        {
            columns.CopyColumn(index, atom, 0);
        }

        if (!double.IsFinite(columns.Energy() + (locations?.Sum(point => point?.Doppler + point?.Spatial) ?? 0)))
        {
            throw new ContractException("the solver made an atom that is NaN or infinite") { IsNotFinite = true };
        }
    }

    public override int Dimension => columns.Rows;

    public override int Count => columns.Columns;

    public override bool IsReal => columns.IsReal;

    public override AngleDoppler? Location(int index) => locations?[index];

    public override SplitMatrix Correlate(SplitMatrix measurements) => columns.AdjointTimes(measurements);

    public override SplitMatrix Apply(SplitMatrix coefficients) => columns * coefficients;

    private protected override SplitMatrix Densify() => columns;
}
