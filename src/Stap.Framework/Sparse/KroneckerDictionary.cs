namespace Stap.Sparse;

/// <summary>Atoms t ⊗ s, where all atoms of one angle share s. A product beamforms once for each angle.</summary>
internal abstract class KroneckerDictionary(AtomGrid grid) : SparseDictionary
{
    public override int Count => Grid.Count;

    protected AtomGrid Grid { get; } = grid;

    protected abstract SpatialFactor Spatial { get; }

    protected abstract TemporalFactor Temporal { get; }

    public override AngleDoppler? Location(int index) => Grid[index];

    public override SplitMatrix Correlate(SplitMatrix measurements) =>
        ByColumn(measurements, Dimension, Count, column => Analyse(column.Reshape(Spatial.Length, Temporal.Length)));

    public override SplitMatrix Apply(SplitMatrix coefficients) =>
        ByColumn(coefficients, Count, Dimension, column => Synthesise(column).Reshape(Dimension, 1));

    /// <summary>Ψx as a table with a row for each spatial coordinate.</summary>
    public SplitMatrix Synthesise(SplitMatrix coefficients) => Temporal.Synthesise(coefficients, Spatial);

    /// <summary>Ψᴴy for a y given as a table with a row for each spatial coordinate.</summary>
    public SplitMatrix Analyse(SplitMatrix table) => Temporal.Analyse(table, Spatial);

    private SplitMatrix ByColumn(SplitMatrix input, int inputRows, int outputRows, Func<SplitMatrix, SplitMatrix> map)
    {
        SplitMatrix.Require(input.Rows == inputRows, "The matrix does not have the rows that the dictionary needs.");
        if (input.Columns == 1)
        {
            return map(input);
        }

        var output = new SplitMatrix(outputRows, input.Columns, IsReal && input.IsReal);
        for (var column = 0; column < input.Columns; column++)
        {
            output.CopyColumn(column, map(input.SelectColumns(column)), 0);
        }

        return output;
    }
}
