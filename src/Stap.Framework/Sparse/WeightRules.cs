namespace Stap.Sparse;

internal sealed class ProjectionRule : IWeightRule
{
    public Func<Vector<Complex>, Vector<Complex>> Prepare(SparseSolution clutter, Domain domain) => clutter.Subspace.ProjectOut;
}

internal sealed class MvdrRule : IWeightRule
{
    public static CholeskyFactor Factor(SparseSolution clutter, Domain domain)
    {
        // A least-squares fit to nearly equal atoms can give powers whose rounding error is above the noise.
        var covariance = clutter.Covariance();
        return new(covariance + domain.NoiseCovariance(), CholeskyFactor.SafeLoading(covariance));
    }

    public Func<Vector<Complex>, Vector<Complex>> Prepare(SparseSolution clutter, Domain domain) => Factor(clutter, domain).Solve;
}
