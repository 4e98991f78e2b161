namespace Stap;

/// <summary>Explains measurements by a few atoms of a dictionary. Its key in a sparse method is <c>solver</c>.</summary>
public interface ISparseSolver
{
    /// <summary>
    /// Solves one problem without changing it. Return whichever the method finds (powers, coefficients or chosen
    /// atoms) through the factories of <see cref="SparseSolution"/>, which derives the rest. Several threads call this at once.
    /// </summary>
    SparseSolution Solve(SparseProblem problem);
}
