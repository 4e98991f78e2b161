using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Stap;

internal sealed class MyClutter(MyClutter.Options options) : IClutterModel
{
    private const int Patches = 181;

    public IReadOnlyList<Scatterer> Scatterers(Radar radar, Platform platform)
    {
        var power = radar.NoisePower * Math.Pow(10, options.CnrDb / 10) / Patches;
        return
        [
            .. Generate.LinearSpaced(Patches, -90, 90).Select(azimuth => new Scatterer(radar.Ridge(platform, azimuth), power)),
        ];
    }

    // Draw only from this generator, so that runs repeat.
    public double CellPower(Random random) => Gamma.Sample(random, options.Shape, options.Shape);

    internal sealed record Options
    {
        [Range(-100.0, 100), Description("The mean clutter power over the noise power.")]
        public double CnrDb { get; init; } = 40;

        [Range(0.1, 1000), Description("The shape of the gamma texture. Smaller is spikier.")]
        public double Shape { get; init; } = 2;
    }
}
