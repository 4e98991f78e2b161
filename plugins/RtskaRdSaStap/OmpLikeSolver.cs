namespace Stap.Plugins.RtskaRdSaStap;

/// <summary>The paper's Table I. Unlike OMP, it does not normalise the atoms and always takes as many as the rank.</summary>
internal sealed class OmpLikeSolver : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        var dictionary = problem.Dictionary;
        var clutter = new Subspace(dictionary.Dimension, problem.Rank, dictionary.IsReal);
        var residual = clutter.ProjectOut(problem.RawMeasurements);
        var column = new SplitMatrix(dictionary.Dimension, 1, dictionary.IsReal);
        var used = new bool[dictionary.Count];
        var chosen = new List<int>(problem.Rank);
        while (chosen.Count < problem.Rank && dictionary.BestMatch(residual, used) is >= 0 and var atom)
        {
            used[atom] = true;
            if (clutter.TryAdd(dictionary.Atom(atom, column)))
            {
                chosen.Add(atom);
                clutter.RemoveNewestFrom(residual);
            }
        }

        return SparseSolution.FromAtoms(problem, chosen, clutter);
    }
}
