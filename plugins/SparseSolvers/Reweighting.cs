namespace Stap.Plugins.SparseSolvers;

/// <summary>
/// What FOCUSS and SBL share: each gives the atoms variances γ, and refines them through C = Ψ diag(γ) Ψᴴ + σ²I.
/// </summary>
internal static class Reweighting
{
    /// <summary>Variances in proportion to the matched filter's output, scaled to explain the measurements' energy.</summary>
    public static double[] Start(SparseProblem problem)
    {
        var variances = problem.Dictionary.CorrelationEnergies(problem.SplitMeasurements);
        var explained = Explained(problem, variances);
        return Array.ConvertAll(variances, variance => explained > 0 ? variance / explained : 0);
    }

    /// <summary>The trace of Ψ diag(γ) Ψᴴ over the mean energy of a measurement.</summary>
    public static double Explained(SparseProblem problem, double[] variances) =>
        Trace(problem, variances) * problem.SplitMeasurements.Columns / problem.SplitMeasurements.Energy();

    /// <summary>‖after − before‖₁ / ‖after‖₁.</summary>
    public static double Change(double[] before, double[] after)
    {
        double moved = 0,
            total = double.Epsilon;
        for (var i = 0; i < after.Length; i++)
        {
            moved += Math.Abs(after[i] - before[i]);
            total += after[i];
        }

        return moved / total;
    }

    private static double Trace(SparseProblem problem, double[] variances)
    {
        var energies = problem.Dictionary.AtomEnergies;
        double trace = 0;
        for (var i = 0; i < variances.Length; i++)
        {
            trace += variances[i] * energies[i];
        }

        return trace;
    }
}
