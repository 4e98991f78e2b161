namespace Stap.Plugins.Baselines;

/// <summary>Loaded SMI on fixed beams B: w = B (Bᴴ(R̂ + δI)B)⁻¹ Bᴴv.</summary>
internal abstract class BeamspaceSmi(LoadingOptions options) : IStapFilter
{
    public TrainedFilter Train(TrainingData training) =>
        target =>
        {
            var radar = training.Radar;
            var (beams, adjoint, noise, steering) = radar.Reuse((this, target), () =>
            {
                var basis = Independent(Beams(radar, target));
                return (
                    basis,
                    basis.Adjoint(),
                    options.Loading * radar.NoisePower,
                    basis.AdjointTimes(radar.Physical.SplitSteering(target))
                );
            });
            var covariance = (adjoint * training.SplitSnapshots).Gram(1.0 / training.Count);
            return new(radar.Physical, (beams * new CholeskyFactor(covariance, noise).Solve(steering)).ToVector());
        };

    protected abstract SplitMatrix Beams(Radar radar, AngleDoppler target);

    // The weights depend only on the beams' span. An orthonormal basis keeps the loading diagonal, and drops aliased beams.
    private static SplitMatrix Independent(SplitMatrix beams)
    {
        var span = new Subspace(beams.Rows, beams.Columns);
        for (var column = 0; column < beams.Columns; column++)
        {
            span.TryAdd(beams.SelectColumns(column));
        }

        return span.Basis();
    }
}

/// <summary>mDT: one bin is the factored algorithm, and three the extended one.</summary>
internal sealed class MultiDoppler(MultiDoppler.Options options) : BeamspaceSmi(options)
{
    protected override SplitMatrix Beams(Radar radar, AngleDoppler target) =>
        radar
            .TemporalSteering(radar.DopplerBins(target.Doppler, options.Bins))
            .Kronecker(SplitMatrix.Identity(radar.Array.Count));

    internal record Options : LoadingOptions
    {
        [Range(1, 1024), Description("The Doppler bins, 1/M apart.")]
        public int Bins { get; init; } = 3;
    }
}

/// <summary>Wang and Cai's joint domain localised processor.</summary>
internal sealed class JointDomainLocalised(JointDomainLocalised.Options options) : BeamspaceSmi(options)
{
    protected override SplitMatrix Beams(Radar radar, AngleDoppler target)
    {
        var spatials = Enumerable
            .Range(0, options.Beams)
            .Select(i => target.Spatial + ((i - ((options.Beams - 1) / 2.0)) / (radar.Array.Width + 1)));
        return radar
            .TemporalSteering(radar.DopplerBins(target.Doppler, options.Bins))
            .Kronecker(radar.SpatialSteering([.. spatials]));
    }

    internal sealed record Options : MultiDoppler.Options
    {
        [Range(1, 256), Description("The spatial beams, 1/(aperture + 1) apart.")]
        public int Beams { get; init; } = 3;
    }
}
