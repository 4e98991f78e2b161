namespace Stap.Sources.Simulated;

/// <summary>Draws range cells for one position of the platform, and one placing of the sensors.</summary>
internal sealed class CellSimulator
{
    /// <summary>The complex numbers that a scene's rings may keep between trials: 128 MB.</summary>
    private const long RingBudget = 8_000_000;

    private readonly Radar radar;
    private readonly Radar placed;
    private readonly ScenarioSettings settings;
    private readonly Terrain terrain;
    private readonly Interference interference;
    private readonly Truth nominal;
    private readonly Lazy<CholeskyFactor> clutterRoot;
    private readonly Scatterer[] jammers;
    private readonly Memo rings = new();

    /// <param name="radar">The radar that algorithms are told of.</param>
    /// <param name="placed">The same with its sensors as they really are.</param>
    /// <param name="settings">The scenario.</param>
    /// <param name="platform">The true motion.</param>
    public CellSimulator(Radar radar, Radar placed, ScenarioSettings settings, Platform platform)
        : this(radar, placed, settings, platform, new(radar.With(null), settings, settings.Clutter.Component, platform)) =>
        ServesAllTrials = true;

    private CellSimulator(Radar radar, Radar placed, ScenarioSettings settings, Platform platform, Terrain terrain)
    {
        this.radar = radar;
        this.placed = placed;
        this.settings = settings;
        this.terrain = terrain;
        var clutter = terrain.UnderTest;
        jammers =
        [
            .. settings.Jammers.Select(jammer => new Scatterer(
                radar.Ridge(platform with { ElevationDeg = 0 }, jammer.AzimuthDeg) with { Doppler = 0 },
                radar.NoisePower * Decibels.ToPower(jammer.JnrDb),
                double.PositiveInfinity
            )),
        ];
        interference = new(radar, placed, settings.Band, [.. clutter, .. jammers]);
        nominal = new(interference, platform, settings.Coupling?.Matrix(radar.Array.Nominal));

        // Clutter alone is singular. The loading is far below the noise and just above rounding error.
        var loading = (1e-6 * radar.NoisePower) + (1e-14 * radar.Dimension * clutter.Sum(patch => patch.Power));
        clutterRoot = new(() => new(new Interference(radar, placed, settings.Band, clutter).Covariance(radar.Physical), loading));
    }

    private enum Stream
    {
        Clutter,
        Noise,
        Jamming,
        Texture,
        Outliers,
    }

    private bool ServesAllTrials { get; }

    /// <summary>The simulator of one trial's sensors and clutter. This one, if they are those of all trials.</summary>
    public CellSimulator With(Radar sensors, IClutterModel clutter) =>
        sensors == placed && clutter == settings.Clutter.Component
            ? this
            : new(radar, sensors, settings, nominal.Platform, terrain.Of(clutter));

    public Truth TruthWith(SplitMatrix? channelGains, SplitMatrix? pulseGains) =>
        channelGains is null && pulseGains is null ? nominal : nominal.With(channelGains, pulseGains);

    /// <summary>Cells with the scenario's heterogeneity. Without ranges, they share the ring of the cell under test.</summary>
    public SplitMatrix Cells(Truth truth, int count, IReadOnlyList<double>? ranges, Func<int, RandomStream> streams)
    {
        var amplitudes = CellAmplitudes(count, settings.Heterogeneity.PowerSpreadDb, streams((int)Stream.Texture));
        var cells = ranges is null
            ? OfOneRing(truth, amplitudes, streams)
            : Received(truth, OfOwnRings(ranges, streams((int)Stream.Clutter)).ScaleColumns(amplitudes), streams);
        AddOutliers(cells, truth, ranges, streams((int)Stream.Outliers));
        return cells;
    }

    /// <summary>Cells like the cell under test: with the clutter's texture, but with no heterogeneity.</summary>
    public SplitMatrix TestCells(Truth truth, int count, Func<int, RandomStream> streams) =>
        OfOneRing(truth, CellAmplitudes(count, spreadDb: 0, streams((int)Stream.Texture)), streams);

    private SplitMatrix OfOneRing(Truth truth, double[] amplitudes, Func<int, RandomStream> streams)
    {
        var white = streams((int)Stream.Clutter).NextWhite(radar.Dimension, amplitudes.Length);
        return Array.TrueForAll(amplitudes, amplitude => amplitude == 1)
            ? truth.Factor(radar.Physical).Colour(white)
            : Received(truth, clutterRoot.Value.Colour(white).ScaleColumns(amplitudes), streams);
    }

    private SplitMatrix OfOwnRings(IReadOnlyList<double> ranges, RandomStream random)
    {
        var clutter = new SplitMatrix(radar.Dimension, ranges.Count);
        var kept = RingBudget / settings.Cpis.Count / Math.Max(1, RingAt(settings.Platform.RangeM!.Value, keep: true).Size);
        foreach (var (cell, range) in ranges.Index())
        {
            clutter.CopyColumn(cell, RingAt(range, keep: ServesAllTrials && cell < kept).Draw(random), 0);
        }

        return clutter;
    }

    private RingEchoes RingAt(double range, bool keep) =>
        keep ? rings.Get(range, () => RingAt(range, keep: false)) : new(placed, settings.Band, terrain.At(range));

    /// <summary>Adds the jammers, passes both through the coupling and the channels, and adds the noise.</summary>
    private SplitMatrix Received(Truth truth, SplitMatrix clutter, Func<int, RandomStream> streams)
    {
        var directions = settings.Band.Roots(placed, jammers);
        var random = streams((int)Stream.Jamming);
        var jamming = radar
            .Array.Turns.Select(turn =>
                directions.Clone().ScaleRows(turn.Channels) * random.NextWhite(directions.Columns, radar.Pulses * clutter.Columns)
            )
            .Aggregate((sum, turn) => sum + turn);
        var noise = streams((int)Stream.Noise).NextWhite(radar.Dimension, clutter.Columns);
        return truth
            .Distort(radar.Physical, truth.Modulate(radar.Physical, clutter) + jamming.Reshape(radar.Dimension, clutter.Columns))
            .Add(noise, Math.Sqrt(radar.NoisePower));
    }

    private double[] CellAmplitudes(int count, double spreadDb, RandomStream random)
    {
        var spread = spreadDb * Math.Log(10) / 10;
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

    private void AddOutliers(SplitMatrix cells, Truth truth, IReadOnlyList<double>? ranges, RandomStream random)
    {
        var outliers = settings.Heterogeneity;
        AngleDoppler target = new(
            outliers.TargetDoppler ?? settings.Target.Doppler,
            outliers.TargetSpatial ?? settings.Target.Spatial
        );
        for (var cell = 0; cell < cells.Columns; cell++)
        {
            var over = ranges is null ? truth.Platform : terrain.Over(ranges[cell]);
            if (outliers.DiscreteRate > 0 && random.NextDouble() < outliers.DiscreteRate && over is not null)
            {
                Add(cell, radar.Ridge(over, 90 * random.NextSigned()), outliers.DiscreteDb);
            }

            if (cell < outliers.Targets)
            {
                Add(cell, radar.AtDepression(target, (over ?? truth.Platform).ElevationDeg), outliers.TargetSnrDb);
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
