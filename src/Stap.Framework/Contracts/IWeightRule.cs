namespace Stap;

/// <summary>Turns a sparse method's estimate of the clutter into weights. Its key is <c>weights</c>.</summary>
public interface IWeightRule
{
    /// <summary>Does the work that all targets share, and returns the map from a steering vector to its weights.</summary>
    Func<Vector<Complex>, Vector<Complex>> Prepare(SparseSolution clutter, Domain domain);
}
