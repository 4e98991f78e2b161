using System.Runtime.CompilerServices;

namespace Stap.Plugins.Scripts;

/// <summary>A function from a dense dictionary and measurements to coefficients.</summary>
internal sealed class ScriptSolver(BoundFunction function) : ISparseSolver
{
    private static readonly ConditionalWeakTable<SparseDictionary, SplitMatrix> Dense = [];

    public SparseSolution Solve(SparseProblem problem)
    {
        var (atoms, measurements) = (Dense.GetValue(problem.Dictionary, each => each.ToMatrix()), problem.SplitMeasurements);
        var coefficients = function.RequireShape(
            function.Call(atoms, measurements, () => problem.NoisePower, () => problem.Rank),
            atoms.Columns,
            measurements.Columns,
            "a row of coefficients for each atom, and a column for each measurement"
        );
        return SparseSolution.FromCoefficients(problem, coefficients);
    }
}
