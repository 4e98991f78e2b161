using Stap.Experiments;
using Stap.Runs;

namespace Stap;

/// <summary>A checked experiment, ready to run.</summary>
public sealed class Experiment
{
    internal Experiment(SettingsFile file, ComponentCatalog catalog, IReadOnlyCollection<string> overrides)
    {
        // A change from the command line may remove the rows of a figure or a claim, which is then left out.
        var changed = (file with { Root = EveryAlgorithm.Expand(file.Root, catalog) }).With(overrides);
        Plan = new Planner(catalog).Make(EveryAlgorithm.Expand(changed.Root, catalog), checkPresentation: overrides.Count == 0);
        Manifest = Manifest.For(file.Name, Plan.Resolved, catalog);
        Source = file;
    }

    internal Plan Plan { get; }

    internal Manifest Manifest { get; }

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
        var study = Study.For(options.Shard);
        var samples = new SampleStore(Plan.Layout);
        using var folder = options.OutputFolder is { } path ? new RunFolder(path, study, options.Overwrite) : null;
        var notes = folder?.Resume(samples) ?? [];
        new Scheduler(Plan.Measurements, samples, options).Run(() => folder?.SaveProgress(samples), cancellation);

        // The pictures are of the first trial, which is the first shard's. A slow design must not hold up a cancellation.
        var pictures =
            folder is not null && options.Shard is null or { Index: 1 }
                ? Task.Run(() => Pictures.Take(Plan), cancellation).WaitAsync(cancellation).GetAwaiter().GetResult()
                : null;
        var results = ExperimentResults.From(study, samples, pictures, notes);
        folder?.Finish(samples, results, options.Report);
        return results;
    }
}
