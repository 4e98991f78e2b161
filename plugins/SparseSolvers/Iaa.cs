namespace Stap.Plugins.SparseSolvers;

/// <summary>
/// Yardibi, Li, Stoica, Xue and Baggeroer's iterative adaptive approach (2010): each atom's variance is the mean square
/// of its weighted least-squares fit ψᴴC⁻¹y / ψᴴC⁻¹ψ. Atoms within one resolution cell each get that cell's power.
/// </summary>
internal sealed class Iaa(Iaa.Options options) : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        var usable = NormalisedDictionary.InverseEnergies(problem.Dictionary);
        var variances = Reweighting.Start(problem);
        var noise = problem.NoisePower;
        var iterations = 0;
        var converged = false;
        while (!converged && iterations < options.Iterations)
        {
            var inverse = Reweighting.Inverse(problem, variances, noise);
            var (seen, expected) = Reweighting.Responses(problem, inverse);
            var next = new double[variances.Length];
            for (var i = 0; i < next.Length; i++)
            {
                next[i] = usable[i] > 0 && expected[i] > 0 ? seen[i] / (expected[i] * expected[i]) : 0;
            }

            noise = Math.Max(problem.NoisePower, noise * Math.Sqrt(Misfit(inverse, problem.SplitMeasurements)));
            converged = Reweighting.Change(variances, next) <= options.Tolerance;
            (variances, iterations) = (next, iterations + 1);
        }

        return Reweighting.Solution(problem, variances, iterations, converged);
    }

    /// <summary>
    /// The mean of ‖C⁻¹y‖² over what C predicts of it. The noise is raised until this is one, because data outside the
    /// atoms' span would otherwise be fitted by huge powers that cancel.
    /// </summary>
    private static double Misfit(SplitMatrix inverse, SplitMatrix measurements) =>
        (inverse * measurements).Energy() / measurements.Columns / Enumerable.Range(0, inverse.Rows).Sum(i => inverse[i, i].Real);

    internal sealed record Options
    {
        [Range(1, 1_000_000), Description("The most iterations.")]
        [SearchRange(3, 200, IsLog = true)]
        public int Iterations { get; init; } = 200;

        [Range(0, 1.0), Description("The relative change of the powers to stop at.")]
        [SearchRange(0.007, 0.3, IsLog = true)]
        public double Tolerance { get; init; } = 0.02;
    }
}
