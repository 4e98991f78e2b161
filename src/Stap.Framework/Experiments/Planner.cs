using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Runs;
using Stap.Settings;

namespace Stap.Experiments;

/// <summary>Binds every algorithm at every point of the sweep, so that all bad input is found before any work.</summary>
internal sealed class Planner(ComponentCatalog catalog, SourcePlanner cells)
{
    private readonly OptionsBinder binder = cells.Binder;
    private readonly AlgorithmBinder algorithms = new(catalog, cells.Binder, takesScenario: true);
    private readonly Dictionary<string, Measurement> measurements = [];
    private readonly Dictionary<Setting, Part<IMetric>> metricParts = [];
    private readonly CodeIdentity code = new();
    private readonly List<MetricScale> scales = [];

    public Plan Make(MapSetting root, bool checkPresentation)
    {
        root = root["metrics"] is null ? root.With("metrics", new ScalarSetting(root.Place, cells.DefaultMetric)) : root;
        var settings = cells.Bind(root);
        var labels = NamedList.Read(settings.Algorithms, "algorithms").Select(item => item.Label).ToList();
        var sweep = new Sweep(root, binder, cells.Sweepable);
        if (sweep.Count * labels.Count * NamedList.Read(settings.Metrics!, "metrics").Count > Limits.Rows)
        {
            throw (settings.Sweep ?? root).Place.Error(
                "sweep",
                $"the results would have more than the limit of {Limits.Rows} rows. Use fewer values, or split the study."
            );
        }

        List<string[]> points = [];
        List<LayoutRow> rows = [];
        foreach (var (values, point) in sweep.Points())
        {
            rows.AddRange(RowsAt(points.Count, point.Without(Presentation.PresentationKeys)));
            points.Add(values);
        }

        if (rows.Sum(row => (long)row.Trials) > Limits.Values)
        {
            throw (root["trials"] ?? root).Place.Error(
                "trials",
                $"rows times trials is past the limit of {Limits.Values}. Use fewer trials, or split the study."
            );
        }

        var baseline = settings.Baseline is not { } wanted
            ? null
            : labels.Find(label => Names.Normalise(label) == Names.Normalise(wanted))
                ?? throw root["baseline"]!.Place.Error(
                    "baseline",
                    $"no algorithm is labelled '{wanted}'. {Names.Advice(wanted, labels)}"
                );
        var layout = new Layout(sweep.Keys, points, scales, [.. rows.OrderBy(row => labels.IndexOf(row.Algorithm))], baseline);
        if (checkPresentation)
        {
            RowSelection.Check(settings, layout, root);
        }

        return new(layout, [.. measurements.Values], Resolve(settings, root))
        {
            Warnings = [.. cells.Warnings.Distinct()],
            Data = cells.Data,
        };
    }

    private static string Hash(string text) => Digest.Of(text, bytes: 16);

    private static MetricScale ScaleOf(Part<IMetric> metric)
    {
        try
        {
            return metric.Component.Scale ?? new(metric.Specification);
        }
        catch (Exception)
        {
            // The same fault fails the metric's rows when they run.
            return new(metric.Specification);
        }
    }

    private IEnumerable<LayoutRow> RowsAt(int point, MapSetting root)
    {
        var settings = cells.Bind(root);
        var metrics = Metrics(settings.Metrics!);
        Func<Algorithm, Part<IMetric>, PlannedRow>? shared = null;
        foreach (var algorithm in algorithms.Read(settings, root.Place))
        {
            var plan = algorithm.Item.Settings["scenario"] is { IsEmpty: false } own
                ? cells.Place(root, settings, own, $"algorithms.{algorithm.Label}.scenario")
                : shared ??= cells.Place(root, settings, null, "scenario");
            foreach (var (label, metric) in metrics)
            {
                var (measurement, trials) = plan(algorithm, metric);
                var (identity, key) = Identify(measurement);
                measurements.TryAdd(key, measurement with { Key = key });
                var scale = ScaleOf(metric);
                if (!scales.Contains(scale))
                {
                    scales.Add(scale);
                }

                yield return new(algorithm.Label, point, label, scales.IndexOf(scale), trials, identity, key)
                {
                    Pooling = measurement.Scoring?.Pooling,
                };
            }
        }
    }

    /// <summary>What tells a row from all others, and what tells its stored values, which rows that inject may share.</summary>
    private (string Identity, string Key) Identify(Measurement measurement)
    {
        var (target, metric, scoring) = (measurement.Target, measurement.Metric.Identity, measurement.Scoring);
        var filtering =
            $"{measurement.Source.Identity} {ScalarSetting.Spell(target.Doppler)} {ScalarSetting.Spell(target.Spatial)} "
            + measurement.Algorithm.Identity
            + (measurement.DrawnCells > 0 ? $" {measurement.DrawnCells}" : "");
        var identity = Hash(scoring is null ? $"{filtering} {metric}" : $"{filtering} {metric} {scoring.Identity}");
        var values = scoring is { Pooling.Injects: true } ? $"{filtering} {scoring.Identity}" : identity;
        return (identity, Hash($"{values} {string.Join(' ', measurement.Options.Select(code.Of))}"));
    }

    private List<(string Label, Part<IMetric> Part)> Metrics(Setting list) =>
        [
            .. NamedList
                .Read(list, "metrics")
                .Select(item =>
                    (
                        item.Label,
                        metricParts.TryGetValue(item.Settings, out var known)
                            ? known
                            : metricParts[item.Settings] = binder.Component<IMetric>(
                                item.Settings,
                                $"metrics.{item.Label}",
                                "label"
                            )
                    )
                ),
        ];

    /// <summary>The file again, with defaults written out, so that it runs the same if a default ever changes.</summary>
    private JsonObject Resolve(StudySettings settings, MapSetting root)
    {
        var resolved = (JsonObject)ResolvedOptions.ToJson(settings)!;
        Complete("scenario", () => cells.ResolveScenario(settings));
        Complete("algorithms", () => new JsonArray([.. algorithms.Read(settings, root.Place).Select(each => each.ToJson())]));
        Complete(
            "metrics",
            () => new JsonArray([.. Metrics(settings.Metrics!).Select(each => each.Part.JsonLabelled(each.Label))])
        );
        return resolved;

        // A part that is valid only with its swept values stays as it was written.
        void Complete(string key, Func<JsonNode?> bound)
        {
            try
            {
                resolved[key] = bound();
            }
            catch (InputException)
            {
                resolved[key] = root[key]?.ToJson();
            }
        }
    }
}
