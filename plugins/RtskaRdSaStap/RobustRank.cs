namespace Stap.Plugins.RtskaRdSaStap;

/// <summary>The paper's Table III: one, plus each sector's bandwidth times its largest equivalent aperture.</summary>
internal sealed class RobustRank(RobustRank.Options options) : IClutterRankEstimator
{
    public double Estimate(TrainingData training) =>
        training.Knowledge.Reuse((this, training.Radar), () => Estimate(training.Radar, training.Knowledge));

    private double Estimate(Radar radar, PriorKnowledge knowledge)
    {
        AngleDoppler At(double sector) => radar.Ridge(knowledge.Measured, (180 * sector / options.Sectors) - 90);

        var offsets = options.DopplerOffsets(radar, knowledge);
        var nyquist = 1 / (At(options.Sectors).Spatial - At(0).Spatial);
        double rank = 1;
        for (var sector = 0; sector < options.Sectors; sector++)
        {
            var centre = At(sector + 0.5);
            var bandwidth = At(sector + 1).Spatial - At(sector).Spatial;
            double aperture = 0;

            // A sector at broadside has no slope. The paper drops it.
            foreach (var offset in centre.Spatial == 0 ? [] : offsets)
            {
                aperture = Math.Max(aperture, radar.EquivalentAperture((centre.Doppler + offset) / centre.Spatial, nyquist));
            }

            rank += bandwidth * aperture;
        }

        return rank;
    }

    internal sealed record Options : DopplerUncertainty
    {
        [Range(2, 3600), Description("The sectors from −90° to 90°, Q.")]
        public int Sectors { get; init; } = 90;
    }
}
