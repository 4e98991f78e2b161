namespace Stap.Simulation;

/// <summary>Draws range cells for one position of the platform.</summary>
internal sealed class CellSimulator
{
    private readonly Radar radar;
    private readonly ScenarioSettings settings;
    private readonly Interference interference;
    private readonly Truth nominal;
    private readonly Lazy<CholeskyFactor> clutterRoot;
    private readonly Scatterer[] jammers;

    public CellSimulator(Radar radar, ScenarioSettings settings, Platform platform)
    {
        (this.radar, this.settings) = (radar, settings);
        var clutter = Checked(settings.Clutter.Component.Scatterers(radar, platform));
        jammers =
        [
            .. settings.Jammers.Select(jammer => new Scatterer(
                new(0, radar.Ridge(platform with { ElevationDeg = 0 }, jammer.AzimuthDeg).Spatial),
                radar.NoisePower * Decibels.ToPower(jammer.JnrDb),
                double.PositiveInfinity
            )),
        ];
        interference = new(radar, [.. clutter, .. jammers]);
        nominal = new(interference, platform, null);

        // Clutter alone is singular. The loading is far below the noise and just above rounding error.
        var loading = (1e-6 * radar.NoisePower) + (1e-14 * radar.Dimension * clutter.Sum(patch => patch.Power));
        clutterRoot = new(() => new(new Interference(radar, clutter).Covariance(radar.Physical), loading));
    }

    private enum Stream
    {
        Clutter,
        Noise,
        Jamming,
        Texture,
        Outliers,
    }

    public Truth TruthWith(IReadOnlyList<Complex>? channelGains) =>
        channelGains is null ? nominal : new(interference, nominal.Platform, channelGains);

    public SplitMatrix Cells(Truth truth, int count, Func<int, RandomStream> streams)
    {
        var white = streams((int)Stream.Clutter).NextWhite(radar.Dimension, count);
        var amplitudes = CellAmplitudes(count, streams((int)Stream.Texture));
        SplitMatrix cells;
        if (Array.TrueForAll(amplitudes, amplitude => amplitude == 1))
        {
            cells = truth.Factor(radar.Physical).Colour(white);
        }
        else
        {
            var received =
                clutterRoot.Value.Colour(white).ScaleColumns(amplitudes) + Jamming(count, streams((int)Stream.Jamming));
            var noise = streams((int)Stream.Noise).NextWhite(radar.Dimension, count);
            cells = truth.Distort(radar.Physical, received).Add(noise, Math.Sqrt(radar.NoisePower));
        }

        AddOutliers(cells, truth, streams((int)Stream.Outliers));
        return cells;
    }

    private static IReadOnlyList<Scatterer> Checked(IReadOnlyList<Scatterer>? clutter) =>
        clutter?.All(scatterer =>
            scatterer is { Power: >= 0, DopplerSpread: >= 0 }
            && double.IsFinite(scatterer.Power + scatterer.Location.Doppler + scatterer.Location.Spatial)
        ) == true
            ? clutter
            : throw new ContractException("the clutter model returned a scatterer that is NaN, infinite or of negative power");

    private double[] CellAmplitudes(int count, RandomStream random)
    {
        var spread = settings.Heterogeneity.PowerSpreadDb * Math.Log(10) / 10;
        var amplitudes = new double[count];
        for (var cell = 0; cell < count; cell++)
        {
            var texture = settings.Clutter.Component.CellPower(random);
            amplitudes[cell] =
                texture >= 0 && double.IsFinite(texture)
                    ? Math.Sqrt(spread == 0 ? texture : texture * Math.Exp(spread * (random.NextNormal() - (spread / 2))))
                    : throw new ContractException($"the clutter model returned a cell power of {texture}");
        }

        return amplitudes;
    }

    private SplitMatrix Jamming(int count, RandomStream random)
    {
        var directions = radar
            .SpatialSteering([.. jammers.Select(jammer => jammer.Location.Spatial)])
            .ScaleColumns([.. jammers.Select(jammer => Math.Sqrt(jammer.Power))]);
        return (directions * random.NextWhite(jammers.Length, radar.Pulses * count)).Reshape(radar.Dimension, count);
    }

    private void AddOutliers(SplitMatrix cells, Truth truth, RandomStream random)
    {
        var outliers = settings.Heterogeneity;
        for (var cell = 0; cell < cells.Columns; cell++)
        {
            if (outliers.DiscreteRate > 0 && random.NextDouble() < outliers.DiscreteRate)
            {
                Add(cell, radar.Ridge(truth.Platform, 90 * random.NextSigned()), outliers.DiscreteDb);
            }

            if (cell < outliers.Targets)
            {
                Add(
                    cell,
                    new(outliers.TargetDoppler ?? settings.Target.Doppler, outliers.TargetSpatial ?? settings.Target.Spatial),
                    outliers.TargetSnrDb
                );
            }
        }

        void Add(int cell, AngleDoppler location, double levelDb) =>
            cells
                .All.Column(cell)
                .Add(
                    truth.SplitSteering(radar.Physical, location).All,
                    Math.Sqrt(radar.NoisePower * Decibels.ToPower(levelDb)) * random.NextCircular()
                );
    }
}
