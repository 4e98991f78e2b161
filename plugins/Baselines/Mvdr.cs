namespace Stap.Plugins.Baselines;

internal static class Mvdr
{
    /// <summary>The filter S⁻¹v, where S is a positive semidefinite estimate plus a multiple of the noise.</summary>
    public static TrainedFilter Against(Radar radar, SplitMatrix estimate, double loading)
    {
        var covariance = Factor(radar, estimate, loading);
        return target => new(radar.Physical, covariance.Solve(radar.Steering(target))) { Covariance = () => covariance };
    }

    public static CholeskyFactor Factor(Radar radar, SplitMatrix estimate, double loading) =>
        new(estimate, CholeskyFactor.SafeLoading(estimate, loading * radar.NoisePower));
}
