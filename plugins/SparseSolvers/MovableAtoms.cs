namespace Stap.Plugins.SparseSolvers;

/// <summary>
/// A fit Y ≈ V Cᴴ whose atoms V can leave the grid, if their dictionary says where they lie. A move needs the residual only
/// along a few vectors, so it is not formed.
/// </summary>
internal sealed class MovableAtoms(SparseProblem problem)
{
    private readonly SplitMatrix measurements = problem.SplitMeasurements;
    private readonly List<SplitMatrix> atoms = [];
    private readonly List<AngleDoppler?> locations = [];
    private SplitMatrix vectors = new(problem.Dictionary.Dimension, 0);
    private SplitMatrix amplitudes = new(problem.SplitMeasurements.Columns, 0);

    public int Count => atoms.Count;

    /// <summary>Takes an atom of the dictionary, with no amplitude yet.</summary>
    public void Add(int index)
    {
        atoms.Add(problem.Dictionary.Atom(index));
        locations.Add(problem.Dictionary.Location(index));
        vectors = Joined(atoms);
        amplitudes = SplitMatrix.Create(amplitudes.Rows, Count, (row, atom) => atom < Count - 1 ? amplitudes[row, atom] : 0);
    }

    /// <summary>Moves one atom and fits it again, with all others held. The residual cannot grow.</summary>
    public void Refine(int atom, int steps)
    {
        SetColumn(amplitudes, atom, new(amplitudes.Rows, 1));
        SplitMatrix? seen = null;
        for (var step = 0; step < steps && problem.Domain is not null && locations[atom] is { } start; step++)
        {
            var stencil = Joined(Array.ConvertAll(NewtonStep.Stencil(start), problem.Steering));
            var around = ResidualAlong(stencil);
            var gains = Gains(stencil, around);
            var to = NewtonStep.From(start, gains);
            var moved = problem.Steering(to);
            seen = ResidualAlong(moved);
            if (!(Gains(moved, seen)[0] > gains[0]))
            {
                seen = around.SelectColumns(0);
                break;
            }

            (locations[atom], atoms[atom]) = (to, moved);
        }

        SetColumn(vectors, atom, atoms[atom]);
        SetColumn(amplitudes, atom, (seen ?? ResidualAlong(atoms[atom])).Scale(1 / atoms[atom].Energy()));
    }

    /// <summary>Gives the atoms their joint least-squares amplitudes, and returns the residual.</summary>
    public SplitMatrix FitTogether()
    {
        var gram = vectors.AdjointTimes(vectors);
        var factor = new CholeskyFactor(gram, CholeskyFactor.SafeLoading(gram));
        amplitudes = factor.Solve(vectors.AdjointTimes(measurements)).Adjoint();
        return measurements - vectors.TimesAdjoint(amplitudes);
    }

    public SparseSolution ToSolution() =>
        SparseSolution.FromAtoms(problem.WithAtoms(atoms, locations), [.. Enumerable.Range(0, Count)]);

    /// <summary>
    /// The energy that each candidate would take out of the residual, as a logarithm: that is concave over a whole lobe, so
    /// that Newton's method also converges from a coarse grid.
    /// </summary>
    private static double[] Gains(SplitMatrix candidates, SplitMatrix seen) =>
        [.. Enumerable.Range(0, seen.Columns).Select(i => Math.Log(Energy(seen, i) / Energy(candidates, i)))];

    private static double Energy(SplitMatrix matrix, int column) => matrix.SelectColumns(column).Energy();

    private static SplitMatrix Joined(IReadOnlyList<SplitMatrix> columns)
    {
        var joined = new SplitMatrix(columns[0].Rows, columns.Count);
        foreach (var (index, column) in columns.Index())
        {
            SetColumn(joined, index, column);
        }

        return joined;
    }

    private static void SetColumn(SplitMatrix matrix, int index, SplitMatrix column)
    {
        column.Real(0).CopyTo(matrix.Real(index));
        matrix.Imaginary(index).Clear();
        column.Imaginary(0).CopyTo(matrix.Imaginary(index));
    }

    /// <summary>(Y − V Cᴴ)ᴴ times the candidates.</summary>
    private SplitMatrix ResidualAlong(SplitMatrix candidates) =>
        measurements.AdjointTimes(candidates) - (amplitudes * vectors.AdjointTimes(candidates));
}
