namespace Stap.Plugins.SparseSolvers;

/// <summary>Tropp, Gilbert and Strauss' simultaneous OMP, with the atoms normalised.</summary>
internal sealed class Omp : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        var dictionary = problem.Dictionary;
        var span = new Subspace(dictionary.Dimension, problem.Rank, dictionary.IsReal);
        var residual = span.ProjectOut(problem.SplitMeasurements);
        var chosen = new List<int>();
        var weights = NormalisedDictionary.InverseEnergies(dictionary);
        while (
            chosen.Count < problem.Rank
            && residual.Energy() > problem.NoisePower * (dictionary.Dimension - chosen.Count) * residual.Columns
        )
        {
            var scores = dictionary.CorrelationEnergies(residual);
            int atom;
            while ((atom = TakeBest(scores, weights)) >= 0 && !span.TryAdd(dictionary.Atom(atom)))
            {
                // It lies inside the span already, so the next best is tried.
            }

            if (atom < 0)
            {
                break;
            }

            chosen.Add(atom);
            span.RemoveNewestFrom(residual);
        }

        return SparseSolution.FromAtoms(problem, chosen, span);
    }

    /// <summary>
    /// The unused atom with the best weighted score, now marked as used, or −1. Near ties go to the lowest index.
    /// </summary>
    public static int TakeBest(double[] scores, double[] weights)
    {
        var (best, toBeat) = (-1, 0.0);
        for (var i = 0; i < scores.Length; i++)
        {
            if (scores[i] * weights[i] > toBeat)
            {
                (best, toBeat) = (i, scores[i] * weights[i] * (1 + 1e-9));
            }
        }

        if (best >= 0)
        {
            weights[best] = 0;
        }

        return best;
    }
}
