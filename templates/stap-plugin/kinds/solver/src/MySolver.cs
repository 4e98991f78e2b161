using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap;

internal sealed class MySolver(MySolver.Options options) : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        var (dictionary, measurements) = (problem.Dictionary, problem.Measurements);
        var wanted = Math.Min(Math.Min(problem.Rank, options.MostAtoms), dictionary.Count);
        var chosen = new List<int>();
        var residual = measurements;
        while (chosen.Count < wanted)
        {
            var scores = dictionary.Correlate(residual).RowNorms(2);
            chosen.Add(Enumerable.Range(0, dictionary.Count).Except(chosen).MaxBy(atom => scores[atom]));
            var basis = dictionary.Atoms(chosen).ToMatrix().QR().Q;
            residual = measurements - (basis * basis.ConjugateTransposeThisAndMultiply(measurements));
        }

        // A solver may return powers or coefficients in place of atoms: see the other factories.
        return SparseSolution.FromAtoms(problem, chosen);
    }

    internal sealed record Options
    {
        [Range(1, 1000), Description("The most atoms to take, whatever the clutter rank.")]
        public int MostAtoms { get; init; } = 100;
    }
}
