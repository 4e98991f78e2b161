using Stap.Hosting;
using Stap.Pipeline;
using Stap.Settings;
using Stap.Sources.Recorded;
using Stap.Sources.Simulated;

namespace Stap.Verification;

/// <summary>A small simulated scenario that a component is tried on.</summary>
internal sealed class Specimen
{
    private const int OtherTrials = 1000;
    private const int RowCells = 40;
    private const int References = 16;

    private static readonly (string Name, string Scenario)[] Usual =
    [
        ("coprime array, 5 samples", "{ pulses: 6 }"),
        ("uniform array, 60 samples", "{ array: { type: ula, sensors: 4 }, pulses: 6, training: 60 }"),
    ];

    private static readonly (string Name, string Scenario)[] Awkward =
    [
        ("one sample", "{ array: { type: ula, sensors: 3 }, pulses: 5, training: 1 }"),
        ("known covariance", "{ array: { type: ula, sensors: 3 }, pulses: 5, training: known }"),
        ("two sensors, three pulses", "{ array: { type: ula, sensors: 2 }, pulses: 3, training: 12 }"),
        (
            "nested array, crab, jammer, channel errors",
            """
            { array: { type: nested, n1: 2, n2: 2 }, pulses: 5, training: 8, platform: { crab-deg: 30 },
              jammers: [{ azimuth-deg: 25 }], channel-errors: { gain: 0.02, phase-deg: 2 }, target: { doppler: -0.3, spatial: 0.1 } }
            """
        ),
    ];

    private static readonly (string Name, string Scenario)[] OtherRadars =
    [
        (
            "planar array, staggered pulses",
            "{ array: { type: planar, columns: 2, rows: 2 }, pulse-times: [0, 1.1, 2, 3.1], training: 20 }"
        ),
        (
            "forward-looking array, cells at their own ranges",
            """
            { array: { type: ula, sensors: 3 }, pulses: 4, training: 16, platform: { crab-deg: 90, range-m: 5200 }, range-cells: {} }
            """
        ),
    ];

    private readonly Scene scene;

    private Specimen(string name, string scenario, ComponentCatalog catalog)
    {
        var settings = new OptionsBinder(catalog).Bind<ScenarioSettings>(
            SettingsParser.ParseValue(scenario, $"'{scenario}'"),
            "scenario"
        );
        Name = name;
        Target = settings.Target.ToPoint();
        scene = new(settings, seed: 1);
    }

    public string Name { get; }

    public AngleDoppler Target { get; }

    public AngleDoppler[] Looks => [Target, new(-0.41, 0.13)];

    public Radar Radar => scene.Radar;

    /// <summary>The given scenario alone, or else one sparse array with few samples and one uniform array with many.</summary>
    public static IReadOnlyList<Specimen> ForSnapshots(ComponentCatalog catalog, string? scenario) =>
        Create(scenario is null ? Usual : [(scenario, scenario)], catalog);

    /// <summary>The given scenario, and the usual and the awkward ones. What sees whole cells meets two more radars.</summary>
    public static IReadOnlyList<Specimen> ForChecks(Type contract, ComponentCatalog catalog, string? scenario)
    {
        (string, string)[] given = scenario is null ? [] : [(scenario, scenario)];
        var seesCells = contract == typeof(IStapFilter) || contract == typeof(IDetector) || contract == typeof(ITrainingSelector);
        return Create([.. given, .. Usual, .. seesCells ? OtherRadars : [], .. Awkward], catalog);
    }

    public Domain DomainOf(DomainKind kind) =>
        kind switch
        {
            DomainKind.Physical => Radar.Physical,
            DomainKind.Virtual => Radar.Virtual,
            DomainKind.ReducedVirtual => Radar.ReducedVirtual(Target.Doppler, bins: 3),
            _ => Radar.SmoothedVirtual,
        };

    /// <summary>A new copy of a trial's data.</summary>
    public (Draw Draw, TrainingData Training) Draw(int trial)
    {
        var draw = scene.Draw(trial)[0];
        return (draw, draw.Training(draw.Knowledge));
    }

    /// <summary>
    /// A row of like cells, as a recording has. A known covariance serves all of its cells, and gives no neighbours.
    /// </summary>
    public Swath Row(int trial)
    {
        var (draw, training) = Draw(trial);
        var cells = draw.TestCells(training.Count + RowCells, 0);
        return training.IsExact
            ? new SharedTraining(draw, cells, cells.Columns - References)
            : new Cpi(1, Radar, draw.Knowledge, cells, new(cells.Columns, Guard: 1, training.Count, References, Stride: 1));
    }

    /// <summary>A cell that is not among a trial's training cells, with a target 10 dB above the noise in each sample.</summary>
    public SplitMatrix CellUnderTest(int trial) =>
        scene.Draw(trial + OtherTrials, cells: 1)[0].Snapshots.Value
        + Radar.Physical.SplitSteering(Target).Clone().Scale(Math.Sqrt(10 * Radar.NoisePower));

    private static Specimen[] Create((string Name, string Scenario)[] cases, ComponentCatalog catalog) =>
        Array.ConvertAll(cases, each => new Specimen(each.Name, each.Scenario, catalog));
}
