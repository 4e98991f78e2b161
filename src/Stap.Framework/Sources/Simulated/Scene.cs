namespace Stap.Sources.Simulated;

/// <summary>
/// All that the trials of a scenario share. Each kind of draw has its own stream, keyed by the seed and the trial, so
/// scenarios that differ in one respect meet the same luck in all others.
/// </summary>
internal sealed class Scene
{
    private readonly ScenarioSettings settings;
    private readonly long seed;
    private readonly Radar built;
    private readonly Lazy<CellSimulator>[] cpis;

    public Scene(ScenarioSettings settings, long seed)
    {
        (this.settings, this.seed) = (settings, seed);
        var start = settings.Platform.ToPlatform();
        built = settings.ToRadar().LookingDown(start.ElevationDeg);
        Radar = settings.Response is { Known: false } ? built.With(settings.DelaysAlone) : built;
        cpis =
        [
            .. Enumerable
                .Range(0, settings.Cpis.Count)
                .Select(cpi => new Lazy<CellSimulator>(() =>
                    new(
                        Radar,
                        built,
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
        Positions,
        TestCells,
        OtherCells,
        Patterns,
        Pulses,
        Terrain,
    }

    /// <summary>As algorithms are told of it.</summary>
    public Radar Radar { get; }

    public IReadOnlyList<Draw> Draw(int trial) => Draw(trial, settings.Training);

    /// <summary>The CPIs of a trial, each with the given number of cells, or with a square root of the covariance.</summary>
    public IReadOnlyList<Draw> Draw(int trial, int? cells) =>
        Draw(trial, cells, cells is { } count ? settings.RangeCells?.Around(settings.Platform.RangeM!.Value, count) : null);

    /// <summary>The first trial as a recording has them: consecutive cells, from the scenario's range outwards.</summary>
    public IReadOnlyList<Draw> Swath(int cells) =>
        Draw(0, cells, settings.RangeCells?.From(settings.Platform.RangeM!.Value, cells));

    private Draw[] Draw(int trial, int? cells, IEnumerable<double>? rangesM)
    {
        var ranges = rangesM is null
            ? null
            : new CellRanges(settings.Platform.HeightM, settings.Platform.RangeM!.Value, [.. rangesM]);
        var gains = ChannelGains(new(seed, trial, (int)Purpose.Channels));
        var pulseGains = PulseGains(new(seed, trial, (int)Purpose.Pulses));
        var sensors = Displaced(new(seed, trial, (int)Purpose.Positions));
        sensors = Rippled(sensors, new(seed, trial, (int)Purpose.Patterns));
        var clutter =
            settings.Clutter.Component.ForTrial(new RandomStream(seed, trial, (int)Purpose.Terrain))
            ?? throw new ContractException("the clutter model returned no model for a trial");
        var navigation = new RandomStream(seed, trial, (int)Purpose.Navigation);
        return [.. cpis.Select((cpi, index) => DrawCpi(cpi.Value.With(sensors, clutter), index))];

        Draw DrawCpi(CellSimulator simulator, int cpi)
        {
            var truth = simulator.TruthWith(gains, pulseGains);
            var own = new Lazy<SplitMatrix>(() => Snapshots(stream => new(seed, trial, (int)Purpose.Cells, cpi, stream)));
            return new(truth, Measure(truth.Platform, navigation), own, IsExact: cells is null)
            {
                Count = cells ?? Radar.Dimension,
                Ranges = ranges,
                TestCells = (count, number) => simulator.TestCells(truth, count, Streams(Purpose.TestCells, number)),
                OtherSnapshots = number => Snapshots(Streams(Purpose.OtherCells, number)),
            };

            Func<int, RandomStream> Streams(Purpose purpose, int number) =>
                stream => new(seed, trial, (int)purpose, cpi, stream, number);

            SplitMatrix Snapshots(Func<int, RandomStream> streams) =>
                cells is { } count
                    ? simulator.Cells(truth, count, ranges?.TrainingM, streams)
                    : truth.Factor(Radar.Physical).Lower.Clone().Scale(Math.Sqrt(Radar.Dimension));
        }
    }

    private Radar Displaced(RandomStream random) =>
        settings.PositionErrors is > 0 and var deviation
            ? built.WithArray(
                SensorArray
                    .FromPoints(built.Array.Nominal.Points.Select(at => at with { X = at.X + (deviation * random.NextNormal()) }))
                    .With(built.Array.Response)
            )
            : built;

    private Radar Rippled(Radar sensors, RandomStream random) =>
        settings.PatternErrors is { } deviation
            ? sensors.With((sensors.Array.Response ?? new()).Times(new PatternRipple(sensors.Array.Count, deviation, random).At))
            : sensors;

    private SplitMatrix? PulseGains(RandomStream random) =>
        settings.PulseErrors is { } deviation
            ? SplitMatrix.Create(Radar.Pulses, 1, (_, _) => 1 + (deviation * random.NextCircular()))
            : null;

    private SplitMatrix? ChannelGains(RandomStream random) =>
        settings.ChannelErrors is { Gain: 0, PhaseDeg: 0 }
            ? null
            : SplitMatrix.Create(Radar.Array.Count, 1, (_, _) =>
                Complex.FromPolarCoordinates(
                    1 + (settings.ChannelErrors.Gain * random.NextNormal()),
                    double.DegreesToRadians(settings.ChannelErrors.PhaseDeg) * random.NextNormal()
                )
            );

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
