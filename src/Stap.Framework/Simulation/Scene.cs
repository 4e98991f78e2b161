namespace Stap.Simulation;

/// <summary>One CPI of one trial. The snapshots are drawn only if an algorithm asks for them.</summary>
internal sealed record Draw(Truth Truth, PriorKnowledge Knowledge, Lazy<SplitMatrix> Snapshots, bool IsExact)
{
    /// <summary>A private copy, so that no algorithm can disturb another or gain from its work.</summary>
    public TrainingData Training(PriorKnowledge knowledge, bool isOnlyUser = false) =>
        new(Truth.Radar, knowledge, isOnlyUser ? Snapshots.Value : Snapshots.Value.Clone()) { IsExact = IsExact };
}

/// <summary>
/// All that the trials of a scenario share. Each kind of draw has its own stream, keyed by the seed and the trial, so
/// scenarios that differ in one respect meet the same luck in all others.
/// </summary>
internal sealed class Scene
{
    private readonly ScenarioSettings settings;
    private readonly long seed;
    private readonly Lazy<CellSimulator>[] cpis;

    public Scene(ScenarioSettings settings, long seed)
    {
        (this.settings, this.seed) = (settings, seed);
        Radar = settings.ToRadar(settings.Array.Component.Positions, noisePower: 1);
        var start = settings.Platform.ToPlatform();
        cpis =
        [
            .. Enumerable
                .Range(0, settings.Cpis.Count)
                .Select(cpi => new Lazy<CellSimulator>(() =>
                    new(
                        Radar,
                        settings,
                        start with
                        {
                            SpeedMps = start.SpeedMps + (cpi * settings.Cpis.SpeedDriftMps),
                            CrabDeg = start.CrabDeg + (cpi * settings.Cpis.CrabDriftDeg),
                        }
                    )
                )),
        ];
    }

    private enum Purpose
    {
        Navigation,
        Channels,
        Cells,
    }

    public Radar Radar { get; }

    public IReadOnlyList<Draw> Draw(int trial) => Draw(trial, settings.Training);

    /// <summary>The CPIs of a trial, each with the given number of cells, or with a square root of the covariance.</summary>
    public IReadOnlyList<Draw> Draw(int trial, int? cells)
    {
        var gains = ChannelGains(new(seed, trial, (int)Purpose.Channels));
        var navigation = new RandomStream(seed, trial, (int)Purpose.Navigation);
        return
        [
            .. cpis.Select(
                (cpi, index) =>
                {
                    var truth = cpi.Value.TruthWith(gains);
                    var snapshots = new Lazy<SplitMatrix>(() =>
                        cells is { } count
                            ? cpi.Value.Cells(truth, count, stream => new(seed, trial, (int)Purpose.Cells, index, stream))
                            : truth.Factor(Radar.Physical).Lower.Clone().Scale(Math.Sqrt(Radar.Dimension))
                    );
                    return new Draw(truth, Measure(truth.Platform, navigation), snapshots, IsExact: cells is null);
                }
            ),
        ];
    }

    private Complex[]? ChannelGains(RandomStream random) =>
        settings.ChannelErrors is { Gain: 0, PhaseDeg: 0 }
            ? null
            :
            [
                .. Radar.Array.Positions.Select(_ =>
                    Complex.FromPolarCoordinates(
                        1 + (settings.ChannelErrors.Gain * random.NextNormal()),
                        double.DegreesToRadians(settings.ChannelErrors.PhaseDeg) * random.NextNormal()
                    )
                ),
            ];

    private PriorKnowledge Measure(Platform platform, RandomStream random)
    {
        var errors = settings.Knowledge;
        double speed = platform.SpeedMps + (errors.SpeedErrorMps * random.NextSigned()),
            crab = platform.CrabDeg + (errors.CrabErrorDeg * random.NextSigned());
        return new(
            platform with
            {
                SpeedMps = errors.MeasuredSpeedMps ?? speed,
                CrabDeg = errors.MeasuredCrabDeg ?? crab,
            },
            errors.SpeedErrorMps * Math.Abs(1 + (errors.SpeedMisjudgement * random.NextNormal())),
            errors.CrabErrorDeg * Math.Abs(1 + (errors.CrabMisjudgement * random.NextNormal()))
        );
    }
}
