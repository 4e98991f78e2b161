namespace Stap.Plugins.SparseSolvers;

/// <summary>
/// Mamandipoor, Ramasamy and Madhow's Newtonised OMP (2016), in angle and Doppler and for several measurements. The grid
/// only proposes atoms: each is then moved to where it fits best, and again whenever another joins.
/// </summary>
internal sealed class Nomp(Nomp.Options options) : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        var (dictionary, measurements) = (problem.Dictionary, problem.SplitMeasurements);
        var atoms = new List<MovableAtom>();
        var (solved, residual) = (problem.WithAtoms([]), measurements);
        while (Omp.WantsMore(problem, atoms.Count, residual))
        {
            var best = Omp.TakeBest(dictionary.CorrelationEnergies(residual), NormalisedDictionary.InverseEnergies(dictionary));
            if (best < 0)
            {
                break;
            }

            atoms.Add(new(problem, best, residual));
            residual = atoms[^1].Refine(residual - atoms[^1].Echo, options.Steps);
            for (var round = 0; round < options.Rounds; round++)
            {
                atoms.ForEach(atom => residual = atom.Refine(residual, steps: 1));
            }

            solved = problem.WithAtoms([.. atoms.Select(atom => atom.Vector)], [.. atoms.Select(atom => atom.Location)]);
            residual = FitTogether(solved, atoms);
        }

        return SparseSolution.FromAtoms(solved, [.. Enumerable.Range(0, atoms.Count)]);
    }

    /// <summary>Gives the atoms their joint least-squares amplitudes, and returns the residual.</summary>
    private static SplitMatrix FitTogether(SparseProblem solved, List<MovableAtom> atoms)
    {
        var columns = solved.Dictionary.Atoms([.. Enumerable.Range(0, atoms.Count)]);
        var gram = columns.AdjointTimes(columns);
        var amplitudes = new CholeskyFactor(gram, CholeskyFactor.SafeLoading(gram))
            .Solve(columns.AdjointTimes(solved.SplitMeasurements))
            .Adjoint();
        foreach (var (index, atom) in atoms.Index())
        {
            atom.Echo = atom.Vector.TimesAdjoint(amplitudes.SelectColumns(index));
        }

        return solved.SplitMeasurements - columns.TimesAdjoint(amplitudes);
    }

    internal sealed record Options
    {
        [Range(0, 100), Description("The Newton steps for a new atom.")]
        public int Steps { get; init; } = 2;

        [Range(0, 1000), Description("The rounds of one Newton step for every atom, after each new one.")]
        public int Rounds { get; init; } = 3;
    }
}
