namespace Stap;

/// <summary>Turns a sparse method's estimate of the clutter into weights. Its key is <c>weights</c>.</summary>
public interface IWeightRule
{
    /// <summary>
    /// Does the work that all targets share, and returns the map from a steering vector to its weights. The atoms are
    /// those of the solution's own <see cref="SparseSolution.Problem"/>, which an off-grid solver may have moved.
    /// </summary>
    Func<Vector<Complex>, Vector<Complex>> Prepare(SparseSolution clutter, Domain domain);
}
