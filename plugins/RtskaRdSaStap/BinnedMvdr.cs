namespace Stap.Plugins.RtskaRdSaStap;

/// <summary>w = B (Bᴴ(pVVᴴ + σ²I)B)⁻¹ Bᴴv, where B is a few Doppler bins on all sensors.</summary>
internal static class BinnedMvdr
{
    /// <summary>The weights against equal powers at some atoms, which sum to the power of the data.</summary>
    public static FilterDesign Design(TrainingData training, AngleDoppler[] atoms, AngleDoppler target, int bins)
    {
        var radar = training.Radar;
        var (sensors, snapshots) = (radar.Array.Count, training.SplitSnapshots);
        var (filters, noise) = radar.Reuse((typeof(BinnedMvdr), target.Doppler, bins), () =>
        {
            var steering = radar.TemporalSteering(radar.DopplerBins(target.Doppler, bins));
            return (steering, steering.AdjointTimes(steering).Kronecker(SplitMatrix.Identity(sensors, radar.NoisePower)));
        });

        SplitMatrix InBins(params AngleDoppler[] points)
        {
            var temporal = filters.AdjointTimes(radar.TemporalSteering(Array.ConvertAll(points, point => point.Doppler)));
            var spatial = radar.SpatialSteeringAt(points);
            return SplitMatrix.Create(bins * sensors, points.Length, (row, i) =>
                temporal[row / sensors, i] * spatial[row % sensors, i]
            );
        }

        var power = snapshots.Energy() / (snapshots.Columns * snapshots.Rows);
        var covariance = atoms.Length == 0 ? noise : InBins(atoms).Gram(power / atoms.Length) + noise;
        var reduced = new CholeskyFactor(covariance, CholeskyFactor.SafeLoading(covariance)).Solve(InBins(target));
        var byBin = SplitMatrix.Create(bins, sensors, (bin, sensor) => reduced[(bin * sensors) + sensor, 0]);
        var weights = filters * byBin;
        return new(radar.Physical, SplitMatrix.Create(sensors, radar.Pulses, (sensor, pulse) => weights[pulse, sensor]).ToVector());
    }

    public static AngleDoppler[] Locations(SparseDictionary dictionary, IEnumerable<int> atoms) =>
        [
            .. atoms.Select(atom =>
                dictionary.Location(atom)
                ?? throw new NotApplicableException("it needs a dictionary that knows where its atoms lie")
            ),
        ];
}
