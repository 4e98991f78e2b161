namespace Stap;

/// <summary>Explains measurements by a few atoms of a dictionary. Its key in a sparse method is <c>solver</c>.</summary>
/// <remarks>
/// A solver may leave the grid: <see cref="SparseProblem.Steering"/> gives the atom at any point, and
/// <see cref="SparseSolution.FromPoints"/> returns the points that it settles on.
/// </remarks>
public interface ISparseSolver
{
    /// <summary>
    /// Solves one problem without changing it. Return whichever the method finds (powers, coefficients or chosen
    /// atoms) through the factories of <see cref="SparseSolution"/>, which derives the rest. Several threads call this at once.
    /// </summary>
    SparseSolution Solve(SparseProblem problem);
}
