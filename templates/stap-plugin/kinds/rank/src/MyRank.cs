using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap;

internal sealed class MyRank(MyRank.Options options) : IClutterRankEstimator
{
    public double Estimate(TrainingData training)
    {
        var radar = training.Radar;
        var slope = Math.Abs(radar.Slope(training.Knowledge.Measured));
        return radar.Array.Aperture + 1 + (slope * (radar.Pulses - 1)) + options.Margin;
    }

    internal sealed record Options
    {
        [Range(0.0, 1000), Description("Extra dimensions, for errors in the measured motion.")]
        public double Margin { get; init; } = 2;
    }
}
