using System.Text.Json.Nodes;
using Stap.Runs;
using Stap.Simulation;

namespace Stap.Experiments;

/// <summary>A scenario without its target, and a seed: all algorithms in it meet the same draws.</summary>
internal sealed record Situation(ScenarioSettings Scenario, long Seed, string Identity);

/// <summary>One thing to measure in every trial. Rows with equal settings share one.</summary>
internal sealed record Measurement(
    string Key,
    Situation Situation,
    Part<IStapFilter> Filter,
    AngleDoppler Target,
    Part<IMetric> Metric
);

/// <summary>A checked experiment: its rows, the work behind them, and its settings with all defaults filled in.</summary>
internal sealed record Plan(Layout Layout, IReadOnlyList<Measurement> Measurements, JsonObject Resolved);
