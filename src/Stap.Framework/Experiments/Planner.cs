using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Runs;
using Stap.Settings;
using Stap.Simulation;

namespace Stap.Experiments;

/// <summary>Binds every algorithm at every point of the sweep, so that all bad input is found before any work.</summary>
internal sealed class Planner(ComponentCatalog catalog)
{
    private static readonly string[] PresentationKeys = [.. OptionInfo.Of(typeof(Presentation)).Select(option => option.Key)];

    private readonly OptionsBinder binder = new(catalog);
    private readonly Dictionary<string, Situation> situations = [];
    private readonly Dictionary<string, Measurement> measurements = [];
    private readonly Dictionary<Setting, Part> components = [];
    private readonly CodeIdentity code = new();
    private readonly List<MetricScale> scales = [];

    public Plan Make(MapSetting root, bool checkPresentation)
    {
        root = root["metrics"] is null ? root.With("metrics", new ScalarSetting(root.Place, "sinr")) : root;
        var settings = binder.Bind<ExperimentSettings>(root, "");
        var labels = NamedList.Read(settings.Algorithms, "algorithms").Select(item => item.Label).ToList();
        var sweep = new Sweep(root, binder);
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
            rows.AddRange(RowsAt(points.Count, point.Without(PresentationKeys)));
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

        return new(layout, [.. measurements.Values], Resolve(settings));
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
        var settings = binder.Bind<ExperimentSettings>(root, "");
        var metrics = Components<IMetric>(settings.Metrics!, "metrics", "label");
        (Situation, AngleDoppler)? shared = null;
        foreach (var (algorithm, filter) in Components<IStapFilter>(settings.Algorithms, "algorithms", "label", "scenario"))
        {
            var (situation, target) = algorithm.Settings["scenario"] is { IsEmpty: false } own
                ? Situate(Overlay.Merge(settings.Scenario, own), $"algorithms.{algorithm.Label}.scenario", settings.Seed)
                : shared ??= Situate(settings.Scenario, "scenario", settings.Seed);
            foreach (var (item, metric) in metrics)
            {
                var look = $"{ScalarSetting.Spell(target.Doppler)} {ScalarSetting.Spell(target.Spatial)}";
                var identity = Hash($"{situation.Identity} {look} {filter.Identity} {metric.Identity}");
                var key = Hash($"{identity} {code.Of(situation.Scenario)} {code.Of(filter)} {code.Of(metric)}");
                measurements.TryAdd(key, new(key, situation, filter, target, metric));
                var scale = ScaleOf(metric);
                if (!scales.Contains(scale))
                {
                    scales.Add(scale);
                }

                yield return new(algorithm.Label, point, item.Label, scales.IndexOf(scale), settings.Trials, identity, key);
            }
        }
    }

    private (Situation, AngleDoppler) Situate(Setting? written, string key, long seed)
    {
        var scenario = binder.Bind<ScenarioSettings>(written, key);
        var identity = $"{seed} {ResolvedOptions.ToJson(scenario.WithoutTarget())!.ToJsonString()}";
        situations.TryAdd(identity, new(scenario.WithoutTarget(), seed, identity));
        return (situations[identity], scenario.Target.ToPoint());
    }

    private List<(Labelled Item, Part<T> Part)> Components<T>(Setting list, string key, params string[] otherKeys)
        where T : class =>
        [
            .. NamedList
                .Read(list, key)
                .Select(item =>
                {
                    if (!components.TryGetValue(item.Settings, out var part))
                    {
                        components[item.Settings] = part = binder.Component<T>(item.Settings, $"{key}.{item.Label}", otherKeys);
                    }

                    return (item, (Part<T>)part);
                }),
        ];

    /// <summary>The file again, with defaults written out, so that it runs the same if a default ever changes.</summary>
    private JsonObject Resolve(ExperimentSettings settings)
    {
        var resolved = (JsonObject)ResolvedOptions.ToJson(settings)!;
        resolved["scenario"] = Complete(settings.Scenario, () =>
            ResolvedOptions.ToJson(binder.Bind<ScenarioSettings>(settings.Scenario, "scenario"))
        );
        resolved["algorithms"] = Complete(settings.Algorithms, () =>
            Listed(Components<IStapFilter>(settings.Algorithms, "algorithms", "label", "scenario"))
        );
        resolved["metrics"] = Complete(settings.Metrics, () =>
            Listed(Components<IMetric>(settings.Metrics!, "metrics", "label"))
        );
        return resolved;

        // A part that is valid only with its swept values stays as it was written.
        static JsonNode? Complete(Setting? written, Func<JsonNode?> bound)
        {
            try
            {
                return bound();
            }
            catch (InputException)
            {
                return written?.ToJson();
            }
        }

        static JsonArray Listed<T>(List<(Labelled Item, Part<T> Part)> items)
            where T : class =>
            [
                .. items.Select(entry =>
                {
                    var json = entry.Part.JsonLabelled(entry.Item.Label);
                    if (entry.Item.Settings["scenario"] is { } own)
                    {
                        json["scenario"] = own.ToJson();
                    }

                    return json;
                }),
            ];
    }
}
