using Stap.Experiments;
using Stap.Hosting;
using Stap.Runs;
using Stap.Settings;

namespace Stap.Tuning;

/// <summary>The search of one algorithm, at some values of the swept keys.</summary>
internal sealed record Contest(Algorithm Algorithm, IReadOnlyDictionary<string, string> Point, Search Search);

/// <summary>
/// Searches each algorithm's options in rounds, on draws or cells that the experiment does not score, and gives the experiment
/// with the winners beside the defaults. A round is an ordinary study whose algorithms are that round's settings.
/// </summary>
internal sealed class Tuner
{
    private readonly SettingsFile source;
    private readonly ComponentCatalog catalog;
    private readonly Func<bool, SourcePlanner> plannerFor;
    private readonly TuningSettings tuning;
    private readonly TunableFile file;
    private readonly RoundFiles rounds;
    private readonly List<Contest> contests;

    /// <summary>Checks the experiment and its search, and runs nothing.</summary>
    /// <param name="source">The experiment or the setup.</param>
    /// <param name="catalog">The components that it may use.</param>
    /// <param name="overrides">Changes written as <c>KEY=VALUE</c>.</param>
    /// <param name="data">The recording, or null for a simulation.</param>
    /// <param name="cancellation">Stops the checks of a recording.</param>
    public Tuner(
        SettingsFile source,
        ComponentCatalog catalog,
        IReadOnlyCollection<string> overrides,
        string? data,
        CancellationToken cancellation
    )
    {
        this.source = source;
        this.catalog = catalog;
        plannerFor = isSearch =>
            data is null
                ? new SimulationPlanner(new(catalog)) { HasReservedDraws = isSearch }
                : new RecordingPlanner(new(catalog), data, cancellation);
        if (source.Root["studies"] is { } members)
        {
            throw members.Place.Error("studies", "a suite cannot be tuned as a whole. Tune its experiments one by one.");
        }

        file = new(EveryAlgorithm.In(source, overrides, catalog), catalog, plannerFor(false));
        tuning = file.Binder.Bind<TuningSettings>(file.Settings.Tuning, TuningSettings.Key);
        RequireKeysOfSource(isRecorded: data is not null);
        rounds = new(file, tuning);
        contests = Contests();
        if (data is not null)
        {
            var plan = Planned(file.Root, isSearch: false).Plan;
            var apart = TuningCells.Apart(file.Root, plan, tuning.Cells!, MostNeighbours(plan));
            file = new(apart, catalog, plannerFor(false));
        }

        RequireFreeLabels();
        Untuned = new(source with { Root = WithBestSoFar() }, catalog, [], plannerFor(false), overrides.Count == 0);
        Untuned.Manifest = Untuned.Manifest with { Tuning = [] };
    }

    /// <summary>The experiment with its default options. It stands for the tuned one while the winners are not known.</summary>
    public Experiment Untuned { get; }

    private Place PlaceOf(string key) => ((file.Settings.Tuning as MapSetting)?[key] ?? file.Settings.Tuning ?? file.Root).Place;

    /// <summary>Runs the search. An instance does so once.</summary>
    /// <param name="run">Gives the results of a round, counted from 1.</param>
    /// <param name="rankedMetric">Gives the label of the metric that results are ranked by.</param>
    public Experiment Tune(Func<int, Experiment, ExperimentResults> run, Func<ExperimentResults, string> rankedMetric)
    {
        var defaults = run(1, Round(file.Algorithms.Select(Variant.Unchanged), file.Settings.Ranking?.Metric));
        var judge = new Judge(defaults, rankedMetric(defaults));
        contests.ForEach(contest =>
            judge.Score(contest, contest.Search.Tried[0], defaults.Rows.Where(row => row.Algorithm == contest.Algorithm.Label))
        );
        foreach (var round in Enumerable.Range(0, Search.Rounds(tuning.Budget).Length))
        {
            var entries = contests
                .SelectMany(contest => contest.Search.Propose(round), (contest, attempt) => (Contest: contest, Attempt: attempt))
                .GroupBy(each => $"{each.Contest.Algorithm.Label} #{each.Attempt.Number}")
                .ToList();
            if (entries.Count == 0)
            {
                continue;
            }

            var variants = entries.ConvertAll(entry => new Variant(
                entry.First().Contest.Algorithm,
                entry.Key,
                [.. entry.Select(each => (each.Contest.Point, each.Attempt.Changes))]
            ));
            var rows = run(round + 2, Round(variants, judge.Metric)).Rows.ToLookup(row => row.Algorithm);
            foreach (var entry in entries)
            {
                entry.ToList().ForEach(each => judge.Score(each.Contest, each.Attempt, rows[entry.Key]));
            }
        }

        return Tuned(judge.Metric);
    }

    private Experiment Round(IEnumerable<Variant> variants, string? metric) =>
        Planned(rounds.For(variants, metric), isSearch: true);

    private Experiment Tuned(string metric)
    {
        var root = WithBestSoFar();
        var outcome = new TuningOutcome(contests, metric);
        var tuned = Planned(root, isSearch: false);
        tuned.Manifest = tuned.Manifest with
        {
            Tuning = outcome.Winners,
            Warnings = [.. tuned.Manifest.Warnings, .. outcome.Warnings],
        };
        tuned.Attachments = outcome.Files(root.Without(TuningSettings.Key));
        return tuned;
    }

    private MapSetting WithBestSoFar()
    {
        var winners = contests.ToLookup(each => each.Algorithm.Label, each => (each.Point, each.Search.Best.Changes));
        return file.With([.. file.Algorithms.SelectMany(RowsOf)]);

        Variant[] RowsOf(Algorithm algorithm) =>
            algorithm.IsBound
                ? [Variant.Unchanged(algorithm)]
                :
                [
                    new(algorithm, algorithm.Label, winners[algorithm.Label]),
                    new(algorithm, algorithm.Label + Presentation.DefaultSuffix, []),
                ];
    }

    private Experiment Planned(MapSetting root, bool isSearch) =>
        new(source with { Root = root }, catalog, [], plannerFor(isSearch), checkPresentation: false) { IsPictured = !isSearch };

    private List<Contest> Contests()
    {
        var spaces = new SearchSpaces(Sweep.EntriesOf(tuning.Search, "tuning.search", "algorithms.LABEL.KEY: [1, 2]"), file);
        spaces.RequireOwners();
        var axes = tuning
            .Per.Select(key => file.Sweep.Axes[file.Sweep.IndexOf(key, PlaceOf("per"), "tuning.per")])
            .Distinct()
            .ToList();
        if (axes.Find(rounds.Replaces) is { } own)
        {
            throw PlaceOf("per")
                .Error("tuning.per", $"the search has its own {own.Key}, so it cannot tell their values apart. Remove it here.");
        }

        var points = Combinations.Of(axes.Select(axis => axis.Values.Select(value => value.Text)));
        return
        [
            .. from algorithm in file.Algorithms
            where !algorithm.IsBound
            let dimensions = spaces.Of(algorithm)
            from texts in points
            select new Contest(
                algorithm,
                Layout.PointOf(axes.Select(axis => axis.Key), texts),
                new(dimensions, tuning.Budget, options => IdentityOf(algorithm, options))
            ),
        ];
    }

    private string? IdentityOf(Algorithm algorithm, IEnumerable<(string, Setting)> options) =>
        BoundOrNull(algorithm, options) is { } bound ? $"{bound.Identity} {bound.Detector.Identity}" : null;

    /// <summary>Values that are allowed one by one may be refused together.</summary>
    private Algorithm? BoundOrNull(Algorithm algorithm, IEnumerable<(string, Setting)> options)
    {
        try
        {
            return file.Bind(algorithm, options);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private int MostNeighbours(Plan plan)
    {
        var extremes =
            from contest in contests
            from dimension in contest.Search.Dimensions
            from value in dimension.Extremes
            select BoundOrNull(contest.Algorithm, [(dimension.Key, value)]);
        var planned = plan.Measurements.Select(each => each.Algorithm);
        return file.UsesDetector
            ? extremes.Concat(planned).Max(algorithm => Faults.OrDefault(() => algorithm!.Detector.Component.Neighbours))
            : 0;
    }

    private void RequireKeysOfSource(bool isRecorded)
    {
        var (key, problem) = (isRecorded, tuning.Cells, tuning.Trials) switch
        {
            (true, null, _) => ("cells", "a recording needs cells to tune on. Add tuning: { cells: { from: 1, to: 100 } }."),
            (true, _, not null) => ("trials", "a recording has no random trials. Remove this key."),
            (false, not null, _) => ("cells", "this key is for a recording. Name its file with --data FILE, or remove it."),
            _ => default,
        };
        if (problem is not null)
        {
            throw PlaceOf(key).Error($"{TuningSettings.Key}.{key}", problem);
        }
    }

    private void RequireFreeLabels()
    {
        var labels = file
            .Algorithms.Select(algorithm => Names.Normalise(algorithm.Label + Presentation.DefaultSuffix))
            .ToHashSet();
        if (file.Algorithms.FirstOrDefault(algorithm => labels.Contains(Names.Normalise(algorithm.Label))) is { } taken)
        {
            throw taken.Item.Settings.Place.Error(
                "algorithms",
                $"tuning needs the label '{taken.Label}' for a default. Choose another."
            );
        }
    }
}
