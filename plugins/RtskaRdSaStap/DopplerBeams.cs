namespace Stap.Plugins.RtskaRdSaStap;

/// <summary>B: a few Doppler bins on all sensors of a real range cell.</summary>
internal sealed class DopplerBeams
{
    private readonly Radar radar;
    private readonly SplitMatrix filters;
    private readonly SplitMatrix beams;
    private readonly SplitMatrix noise;

    private DopplerBeams(Radar radar, double[] bins)
    {
        (this.radar, filters) = (radar, radar.TemporalSteering(bins));
        beams = filters.Kronecker(SplitMatrix.Identity(radar.Array.Count));
        noise = beams.AdjointTimes(beams).Scale(radar.NoisePower);
    }

    public static DopplerBeams Around(Radar radar, AngleDoppler target, int bins) =>
        radar.Reuse((typeof(DopplerBeams), target.Doppler, bins), () =>
            new DopplerBeams(radar, radar.DopplerBins(target.Doppler, bins))
        );

    /// <summary>Bᴴv for each point.</summary>
    public SplitMatrix Steering(params AngleDoppler[] points)
    {
        var temporal = filters.AdjointTimes(radar.TemporalSteering(Array.ConvertAll(points, point => point.Doppler)));
        var spatial = radar.SpatialSteeringAt(points);
        return SplitMatrix.Create(beams.Columns, points.Length, (row, i) =>
            temporal[row / spatial.Rows, i] * spatial[row % spatial.Rows, i]
        );
    }

    /// <summary>BᴴRB.</summary>
    public SplitMatrix Reduce(SplitMatrix covariance) => beams.AdjointTimes(covariance * beams);

    /// <summary>w = B (C + σ²BᴴB)⁻¹ Bᴴv, for the clutter's covariance C in the bins.</summary>
    public FilterDesign Mvdr(SplitMatrix clutter, AngleDoppler target)
    {
        var reduced = new CholeskyFactor(clutter + noise, CholeskyFactor.SafeLoading(clutter)).Solve(Steering(target));
        return new(radar.Physical, (beams * reduced).ToVector());
    }
}
