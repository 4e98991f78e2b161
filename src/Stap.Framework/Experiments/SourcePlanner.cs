using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>What one row measures, and over how many trials.</summary>
internal sealed record PlannedRow(Measurement Measurement, int Trials);

/// <summary>The part of planning that differs between simulated and recorded cells.</summary>
internal abstract class SourcePlanner(OptionsBinder binder)
{
    public OptionsBinder Binder => binder;

    public abstract string DefaultMetric { get; }

    /// <summary>The top-level keys, besides those of every study, that can be swept.</summary>
    public abstract string[] Sweepable { get; }

    public List<string> Warnings { get; } = [];

    public virtual DataStamp? Data => null;

    public abstract StudySettings Bind(MapSetting root);

    /// <summary>
    /// Binds the scenario of one point of the sweep, with an algorithm's own changes to it, and returns the function that
    /// plans a row there. The measurement that it gives has no key yet.
    /// </summary>
    public abstract Func<Algorithm, Part<IMetric>, PlannedRow> Place(
        MapSetting root,
        StudySettings settings,
        Setting? own,
        string key
    );

    /// <summary>The scenario with its defaults.</summary>
    public abstract JsonNode? ResolveScenario(StudySettings settings);
}
