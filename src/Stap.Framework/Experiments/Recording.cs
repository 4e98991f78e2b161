using System.Runtime.ExceptionServices;
using Stap.Experiments;
using Stap.Hosting;
using Stap.Pipeline;
using Stap.Sinks;
using Stap.Sources.Recorded;

namespace Stap;

/// <summary>A data cube, checked and prepared as <c>stap detect</c> does it. CPIs and cells count from 1.</summary>
public sealed class Recording : IDisposable
{
    private readonly BoundSetup setup;
    private readonly PreparedFile file;
    private readonly Part<IDetector> ownDetector;
    private readonly Part<ITrainingSelector>? ownSelection;

    // Both are null for a file. The CPI is held so that the program may reuse its buffer.
    private readonly MemoryCube? cube;
    private Cpi? held;
    private SplitMatrix? spent;

    private Recording(MapSetting root, ComponentCatalog catalog, Func<Setup, ICubeReader> open)
    {
        var binder = new OptionsBinder(catalog);
        setup = new(root.With("algorithms", new ListSetting(root.Place, [])), binder);
        var parts = new AlgorithmBinder(catalog, binder);
        ownDetector = parts.Detector(setup.Settings.Detector, AlgorithmBinder.DetectorKey, setup.Settings.Cfar, root.Place);
        ownSelection = parts.Selection(setup.Settings.Selection, AlgorithmBinder.SelectionKey);
        var samples = open(setup);
        file = new(samples, setup, Threads);
        Warnings = file.Warnings;
        cube = samples as MemoryCube;
        held = cube is null ? null : file.Read(0);
    }

    private Recording(Recording first)
    {
        setup = first.setup;
        file = first.file;
        ownDetector = first.ownDetector;
        ownSelection = first.ownSelection;
        Threads = first.Threads;
        cube = first.cube;
        Warnings = [];
    }

    /// <summary>The range cells in a CPI.</summary>
    public int Cells => file.Cells;

    /// <summary>The number of CPIs.</summary>
    public int Cpis => file.Cpis;

    /// <summary>The noise power of one sample, in the file's units after compression.</summary>
    public double NoisePower => file.Source.NoisePower;

    /// <summary>What is wrong with the samples or their setup, and what was done about it.</summary>
    public IReadOnlyList<string> Warnings { get; private set; }

    /// <summary>The threads that a scan uses. They change no result. All cores by default.</summary>
    public int Threads
    {
        get;
        set
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Opens a file and checks all of its samples.</summary>
    /// <param name="dataFile">The path of the recording.</param>
    /// <param name="setupFileOrName">The path of a setup, or the name of a built-in one. Its algorithms are not used.</param>
    /// <param name="catalog">The components that the setup may name.</param>
    /// <param name="overrides">Changes written as <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static Recording Open(string dataFile, string setupFileOrName, ComponentCatalog catalog, params string[] overrides) =>
        new(
            SettingsFile.Open(setupFileOrName, SettingsFile.BuiltInSetups).With(overrides).Root,
            catalog,
            setup => new RecordingFile(dataFile, setup)
        );

    /// <summary>Copies one CPI from memory, and checks it as a file's would be.</summary>
    /// <param name="samples">In row-major order: the last axis runs fastest.</param>
    /// <param name="shape">The length of each axis of the setup's <c>recording.axes</c>.</param>
    /// <param name="setupText">A setup, as YAML or JSON. Its algorithms are not used.</param>
    /// <param name="catalog">The components that the setup may name.</param>
    /// <param name="overrides">Changes written as <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <exception cref="InputException">The setup or a sample is wrong.</exception>
    /// <exception cref="ArgumentException">The samples do not fill the shape.</exception>
    public static Recording FromSamples(
        ReadOnlyMemory<Complex> samples,
        IReadOnlyList<int> shape,
        string setupText,
        ComponentCatalog catalog,
        params string[] overrides
    ) =>
        new(SettingsFile.Parse(setupText, "setup").With(overrides).Root, catalog, setup => new MemoryCube(samples, shape, setup));

    /// <summary>
    /// Copies a further CPI of the same shape, and returns it as a recording of its own. It keeps the setup, the noise power and
    /// the platform of the first, and whatever filters have built from them.
    /// </summary>
    /// <param name="samples">As for <see cref="FromSamples"/>.</param>
    /// <param name="check">
    /// False saves the time of the checks. The first CPI's dead channels and DC offsets are then taken to last.
    /// </param>
    /// <exception cref="InputException">A sample is wrong.</exception>
    /// <exception cref="ArgumentException">The samples do not fill the shape.</exception>
    /// <exception cref="InvalidOperationException">This recording is a file's.</exception>
    public Recording Next(ReadOnlyMemory<Complex> samples, bool check = true)
    {
        var next = new Recording(this);
        next.Advance(samples, check);
        return next;
    }

    /// <summary>
    /// In place: as <see cref="Next"/>, but the CPI replaces this recording's own, and reuses the memory of the one before that.
    /// Earlier scans stay as they are, and so does the recording if this throws. No scan of it may be running.
    /// </summary>
    /// <inheritdoc cref="Next" path="/*[not(self::summary)]"/>
    public void Advance(ReadOnlyMemory<Complex> samples, bool check = true)
    {
        var next =
            cube ?? throw new InvalidOperationException($"Only a recording from {nameof(FromSamples)} takes further CPIs.");
        var before = held?.Cells;
        (held, Warnings) = file.Follow(next with { Samples = samples, Spent = spent }, check);
        spent = before;
    }

    /// <summary>
    /// One CPI with its radar and platform, and a snapshot for each cell: compressed, in units of the noise, and zero if blank.
    /// </summary>
    public TrainingData Read(int cpi = 1)
    {
        var read = CpiAt(cpi);
        return new(read.Radar, read.Knowledge, held is null ? read.Cells : read.Cells.Clone());
    }

    /// <summary>
    /// Trains a filter for each cell of a CPI, and applies it at the setup's looks. It throws what a part throws.
    /// </summary>
    /// <param name="filter">The filter.</param>
    /// <param name="cpi">The CPI.</param>
    /// <param name="detector">The setup's if null.</param>
    /// <param name="selection">The setup's if null.</param>
    /// <param name="cancellation">Stops the scan.</param>
    public Scan Scan(
        IStapFilter filter,
        int cpi = 1,
        IDetector? detector = null,
        ITrainingSelector? selection = null,
        CancellationToken cancellation = default
    )
    {
        var processor = new Processor(filter, selection ?? ownSelection?.Component);
        var runner = new Runner(() => processor, [.. setup.Search]);
        var whole = new Batch(CpiAt(cpi) with { Key = [cpi - 1] }, []) { Shared = new() };
        var pieces = ScanPlanner.Pieces((0, Cells), Cells, cpis: 1, setup, processor.CanSlide);
        var chosen = detector is null ? ownDetector : new(detector);
        var sinks = Array.ConvertAll(pieces, _ => new LevelSink(chosen, setup.Settings.Cfar.Pfa));
        var work = pieces
            .Zip(sinks, (cells, sink) =>
                new Work(stop => runner.Run(new([whole with { Cells = cells }]), [sink], stop), Steps: 1)
            )
            .TakeWhile(_ => Array.TrueForAll(sinks, sink => sink.Fault is null));
        new Scheduler(new() { Threads = Threads }, new(), pieces.Length, save: () => { }).Run(work, cancellation);

        var scan = new Scan(cpi, (0, Cells), setup.Search) { Frame = TargetFrame.Of(file, setup) };
        var remarks = new Remarks();
        foreach (var sink in sinks)
        {
            if (sink.Fault is { } fault)
            {
                ExceptionDispatchInfo.Throw(fault);
            }

            LevelSink.Read(sink.Result().Detail!, scan);
            remarks.Add(sink.Remarks.Text);
        }

        scan.Remark = remarks.Text?.ReplaceLineEndings(" ");
        return scan;
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => file.Dispose();

    private Cpi CpiAt(int cpi)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(cpi, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cpi, Cpis);
        return held ?? file.Read(cpi - 1);
    }
}
