using Stap.Experiments;
using Stap.Runs;

namespace Stap;

/// <summary>A checked experiment, ready to run.</summary>
public sealed class Experiment
{
    private const string FailedCallsFolder = "failed-calls";

    private readonly SourcePlanner cells;

    internal Experiment(
        SettingsFile file,
        ComponentCatalog catalog,
        IReadOnlyCollection<string> overrides,
        string? data = null,
        CancellationToken cancellation = default
    )
        : this(
            file,
            catalog,
            overrides,
            data is null ? new SimulationPlanner(new(catalog)) : new RecordingPlanner(new(catalog), data, cancellation)
        )
    { }

    internal Experiment(
        SettingsFile file,
        ComponentCatalog catalog,
        IReadOnlyCollection<string> overrides,
        SourcePlanner cells,
        bool checkPresentation = true
    )
    {
        // A change from the command line may remove the rows of a figure or a claim, which is then left out.
        Plan = new Planner(catalog, cells).Make(
            EveryAlgorithm.In(file, overrides, catalog),
            checkPresentation && overrides.Count == 0
        );
        Manifest = Manifest.For(file.Name, Plan.Resolved, catalog) with
        {
            Kind = cells.Kind,
            Data = cells.Data,
            Warnings = Plan.Warnings,
            Bounds = Plan.Bounds,
        };
        Source = file;
        this.cells = cells;
    }

    internal Plan Plan { get; }

    internal Manifest Manifest { get; set; }

    /// <summary>More files for its folder.</summary>
    internal IReadOnlyList<OutputFile> Attachments { get; set; } = [];

    internal bool IsPictured { get; init; } = true;

    /// <summary>The file as it was read, without the overrides.</summary>
    internal SettingsFile Source { get; }

    internal Study Study => new(Manifest, Plan.Layout);

    /// <summary>Reads a YAML or JSON file, or the built-in experiment of that name.</summary>
    /// <param name="fileOrName">The path or the name.</param>
    /// <param name="catalog">The components that it may use.</param>
    /// <param name="overrides">Changes written as <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Experiment Load(string fileOrName, ComponentCatalog catalog, params string[] overrides) =>
        new(SettingsFile.Open(fileOrName, SettingsFile.BuiltInExperiments), catalog, overrides);

    /// <summary>Reads the text of an experiment file.</summary>
    /// <param name="text">YAML or JSON.</param>
    /// <param name="catalog">The components that it may use.</param>
    /// <param name="overrides">Changes written as <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <exception cref="InputException">The text is wrong.</exception>
    public static Experiment Parse(string text, ComponentCatalog catalog, params string[] overrides) =>
        new(SettingsFile.Parse(text, "experiment"), catalog, overrides);

    /// <summary>Reads a setup as a study of a recording, and checks all of that recording's samples.</summary>
    /// <param name="dataFile">The path of the recording.</param>
    /// <param name="setupFileOrName">The path of the setup, or the name of a built-in one.</param>
    /// <param name="catalog">The components that it may use.</param>
    /// <param name="overrides">Changes written as <c>KEY=VALUE</c>, as for <c>--set</c>.</param>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static Experiment OfRecording(
        string dataFile,
        string setupFileOrName,
        ComponentCatalog catalog,
        params string[] overrides
    ) => new(SettingsFile.Open(setupFileOrName, SettingsFile.BuiltInSetups), catalog, overrides, dataFile);

    /// <summary>Runs all trials. A component that fails marks its own rows, and the others finish.</summary>
    /// <exception cref="InputException">The output folder is in use, cannot be written, or holds a different study.</exception>
    /// <exception cref="IOException">Writing failed later on. What the folder held before is whole.</exception>
    /// <exception cref="OperationCanceledException">
    /// The run was cancelled. What was done is in the output folder's checkpoint.
    /// </exception>
    public ExperimentResults Run(RunOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        var study = new Study(Manifest with { Command = options.Command, Shard = options.Shard }, Plan.Layout);
        var samples = new SampleStore(Plan.Layout);
        using var folder = options.OutputFolder is { } path ? new RunFolder(path, study, options.Overwrite) : null;
        if (options.Fresh)
        {
            folder?.Forget();
        }

        var notes = folder?.Resume(samples) ?? [];
        var failedCalls = options.OutputFolder is null ? null : Path.Combine(options.OutputFolder, FailedCallsFolder);
        using var session = (ScriptSession.Current with { FailedCallsFolder = failedCalls }).Enter();
        ScanOutline? outline;
        using (var context = new RunContext(samples, options.Shard ?? Shard.Whole))
        {
            var stages = Trials.Missing(Plan.Measurements, context);
            var scheduler = new Scheduler(options, context.Watch, stages.Sum(work => work.Sum(each => (long)each.Steps)), Save);
            foreach (var work in stages)
            {
                scheduler.Run(work, cancellation);
            }

            Save();
            scheduler.Finish();
            outline = cells is ScanPlanner scan ? Interruptibly(() => scan.Outline(Plan.Layout, context)) : null;
        }

        if (outline is not null)
        {
            return folder!.FinishScan(samples, [outline], notes, options.Report);
        }

        // The pictures are of the first trial, which is the first shard's.
        var isPictured = IsPictured && folder is not null && Manifest.Data is null && options.Shard is null or { Index: 1 };
        var hasValues = Plan.Layout.Rows.Any(row => samples[row.Key].Stoppage is not { Trial: 0 });
        var pictures = isPictured ? Interruptibly(() => FirstTrial.PicturesOf(WithoutFailed(samples), hasValues)) : null;
        var results = ExperimentResults.From(study, samples, pictures, notes);
        folder?.Finish(samples, results, Attachments, options.Report);
        return results;

        void Save() => folder?.SaveProgress(samples);

        // A slow design must not hold up a cancellation.
        T Interruptibly<T>(Func<T> work) => Task.Run(work, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    /// <summary>The plan without the algorithms that failed in the first trial, one of which may have taken minutes to.</summary>
    private Plan WithoutFailed(SampleStore samples)
    {
        var rows = Plan.Layout.Rows.Where(row => samples[row.Key].Stoppage is not { Trial: 0, IsFailure: true }).ToList();
        return rows.Count == 0 ? Plan : Plan with { Layout = Plan.Layout with { Rows = rows } };
    }
}
