namespace Stap.Sources.Recorded;

/// <summary>
/// Checks a recording, and prepares its CPIs with what is wrong left out or removed. The first CPI sets the noise power and
/// the CFAR's stride for all.
/// </summary>
internal sealed class CpiSource
{
    private readonly Setup setup;
    private readonly int threads;
    private readonly CpiMaker maker;
    private readonly PlatformTrack track;
    private readonly int independentStride;
    private readonly string? referenceDoubt;

    private ICubeReader recording;

    // The constructor needs the first CPI, so the first call for it need not read it again.
    private SplitMatrix? first;
    private Radar? latestOther;
    private int[] latestOtherParts = [];

    /// <exception cref="InputException">The recording does not suit the setup, or has bad samples.</exception>
    public CpiSource(ICubeReader recording, Setup setup, int threads, CancellationToken cancellation)
    {
        this.recording = recording;
        this.setup = setup;
        this.threads = threads;
        maker = new(setup.Recording);
        track = new(setup.Scenario.Knowledge);
        SizeChecks.Make(recording, setup);
        (Survey, first) = Survey.Of(recording, setup, threads, cancellation);
        var emptiest = Enumerable.Range(0, recording.Cpis).MaxBy(index => BlankIn(index)?.AsSpan().Count(true) ?? 0);
        WindowCheck.RequireTraining(BlankIn(emptiest), emptiest, recording, setup);

        Radar = setup.Scenario.ToRadar(Survey.LiveChannels, Survey.Cpis[0].Pulses, recording.Cells / 2);
        first = Mended(0, first);
        Covariance = new(first, Radar, threads);
        NoisePower = setup.Recording.NoisePower ?? Covariance.Noise().Power;
        first.Scale(1 / Math.Sqrt(NoisePower));
        Covariance.Matrix.Scale(1 / NoisePower);

        RangeStatistics range = null!;
        string[] ofSamples = [], ofRidge = [];
        SideBySide.Run(threads, () => ofRidge = FitFirstRidge(first), () => (range, ofSamples) = ExamineFirst(first));
        LooksUncompressed = ofSamples.Contains(BeatCheck.Warning);

        var (scenario, cfar) = (setup.Scenario, setup.Keys.Cfar);
        Window = new(recording.Cells, scenario.Guard, scenario.Training, cfar.Cells, cfar.Stride ?? range.DecorrelationCells)
        {
            TrainingStride = scenario.TrainingStride ?? 1,
            Blank = BlankIn(0),
        };
        independentStride = range.IndependentStride(Window.TrainingStride, scenario.Training, Radar.Dimension);
        referenceDoubt = WindowCheck.ReferenceDoubt(Window, range);

        // Doppler bins and a taper explain whatever is wrong with the ridge, and Doppler bins also the levels.
        var findings = new Findings(Survey.Cpis, setup.Recording);
        var areBins = ofSamples.Contains(DopplerBinCheck.Warning);
        Warnings =
        [
            .. findings.OfDamage(recording.IsComplex),
            .. areBins ? [] : findings.OfLevels(),
            .. ofSamples,
            .. WindowCheck.Of(WindowOf(emptiest), range.DecorrelationCells),
            .. areBins || Survey.Cpis[0].PulsesAreTapered ? [] : ofRidge,
        ];
    }

    public Survey Survey { get; }

    /// <summary>The first CPI's. Another's differs if it has lost other pulses.</summary>
    public Radar Radar { get; }

    /// <summary>In the file's units, after compression.</summary>
    public double NoisePower { get; }

    /// <summary>The first CPI's. Another's differs in its blank cells.</summary>
    public RangeWindow Window { get; }

    /// <summary>The first CPI's, in units of the noise.</summary>
    public SwathCovariance Covariance { get; }

    /// <summary>Whether the samples seem to need a range FFT.</summary>
    public bool LooksUncompressed { get; }

    /// <summary>How often the platform has left the error ranges up to the farthest CPI read, counting the first.</summary>
    public int DictionaryBuilds => track.Changes;

    /// <summary>What is wrong with the recording or its setup, and what is done about it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Reads a CPI, counted from 0, into samples of its own. The order of calls changes no result, but skipping ahead reads
    /// the CPIs between if their platforms must be fitted.
    /// </summary>
    public Cpi Read(int index)
    {
        (var cells, first) = (index == 0 ? first : null, null);
        while (track.Count < index)
        {
            var earlier = track.Count;
            track.Add(PlatformOf(earlier).GivenOrFitted(() => Prepared(earlier), threads));
        }

        cells ??= Prepared(index);
        if (track.Count == index)
        {
            track.Add(PlatformOf(index).GivenOrFitted(() => cells, threads));
        }

        return CpiOf(index + 1, RadarOf(index), track[index], cells, Survey.Cpis[index]);
    }

    /// <summary>
    /// Prepares a further cube with the first CPI's noise power, platform and strides. If it is not checked, it is taken to
    /// have the first one's dead channels and offsets, which belong to the receiver, and no other fault.
    /// </summary>
    /// <exception cref="InputException">It has bad samples.</exception>
    public (Cpi Cpi, IReadOnlyList<string> Warnings) Follow(ICubeReader cube, bool isChecked)
    {
        var channels = Survey.LiveChannels;
        var health = CpiHealth.Unchecked(setup, cube.Cells) with { Offsets = Survey.Cpis[0].Offsets };
        SplitMatrix? cells = null;
        if (isChecked)
        {
            var chosen = setup.Recording.ChosenChannels(setup.Positions.Count);
            cells = cube.Read(0, chosen, [.. Enumerable.Range(0, setup.Scenario.Pulses)]);
            health = CpiHealth.Of(cube, 0, cells, chosen, setup);
            channels = Survey.Working(chosen, [health], cube.Path);
            WindowCheck.RequireTraining(maker.BlankIn(health, cube.Cells), 0, cube, setup);
        }

        cells = cells?.Rows == channels.Count * health.Pulses.Count ? cells : cube.Read(0, channels, health.Pulses);
        maker.Prepare(cells, channels, health).Scale(1 / Math.Sqrt(NoisePower));
        var findings = new Findings([health], setup.Recording);
        return (
            CpiOf(1, RadarWith(channels, health.Pulses), track[0], cells, health),
            [.. findings.OfDamage(cube.IsComplex), .. findings.OfLevels()]
        );
    }

    /// <summary>Lets go of the samples that it holds.</summary>
    public void Release() => first = null;

    /// <summary>Goes on with the same file, opened again.</summary>
    public void ReadFrom(ICubeReader reopened) => recording = reopened;

    private string[] FitFirstRidge(SplitMatrix cells)
    {
        var platform = PlatformOf(0);
        var fit = platform.Ridge(cells, () => Covariance);
        track.Add(platform.Given ?? platform.Fitted(fit));
        return [.. new RidgeCheck(fit, setup).Warnings(track[0].Measured, Survey.LiveChannels)];
    }

    private (RangeStatistics Range, string[] Warnings) ExamineFirst(SplitMatrix cells)
    {
        var range = new RangeStatistics(cells, Covariance);
        var isAsRecorded = setup.Recording is { Chirp: null, RangeFft: null };
        var areBins = DopplerBinCheck.Applies(cells, Radar.Array.Count, Covariance.WithData, Survey.Cpis[0].PulsesAreTapered);
        string?[] warnings =
        [
            isAsRecorded && BeatCheck.Applies(range.FirstWhitened) ? BeatCheck.Warning : null,
            areBins ? DopplerBinCheck.Warning : null,
            setup.Recording.NoisePower is null ? null : NoiseCheck.Warning(NoisePower, Covariance),
        ];
        return (range, [.. warnings.OfType<string>()]);
    }

    private Cpi CpiOf(int number, Radar radar, PriorKnowledge knowledge, SplitMatrix cells, CpiHealth health) =>
        new(number, radar, knowledge, cells, Window with { Blank = maker.BlankIn(health, cells.Columns) })
        {
            Doubts = (independentStride, referenceDoubt),
        };

    private Radar RadarOf(int index) => RadarWith(Survey.LiveChannels, Survey.Cpis[index].Pulses);

    /// <summary>The same instance for the same parts as the first CPI or the latest other, so that its tables are kept.</summary>
    private Radar RadarWith(IReadOnlyList<int> channels, IReadOnlyList<int> pulses)
    {
        if (channels.SequenceEqual(Survey.LiveChannels) && pulses.SequenceEqual(Survey.Cpis[0].Pulses))
        {
            return Radar;
        }

        int[] parts = [channels.Count, .. channels, .. pulses];
        if (!parts.SequenceEqual(latestOtherParts))
        {
            latestOtherParts = parts;
            latestOther = setup.Scenario.ToRadar(channels, pulses, recording.Cells / 2);
        }

        return latestOther!;
    }

    private RangeWindow WindowOf(int index) => Window with { Blank = BlankIn(index) };

    private bool[]? BlankIn(int index) => maker.BlankIn(Survey.Cpis[index], recording.Cells);

    private SplitMatrix Prepared(int index) => Mended(index).Scale(1 / Math.Sqrt(NoisePower));

    private SplitMatrix Mended(int index, SplitMatrix? asRead = null) =>
        maker.Prepare(
            asRead ?? CpiMemory.Read(recording, index, Survey.LiveChannels, Survey.Cpis[index].Pulses),
            Survey.LiveChannels,
            Survey.Cpis[index]
        );

    private PlatformFit PlatformOf(int index) => new(setup.Scenario, index, RadarOf(index), BlankIn(index), recording.Cells);
}
