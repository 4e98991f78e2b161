using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap.Settings;

namespace Stap.Experiments;

/// <summary>The top level of an experiment file. The raw parts are bound again at each point of the sweep.</summary>
internal sealed record ExperimentSettings : Presentation
{
    [Range(0, 9e15), Description("The seed of all random draws.")]
    public long Seed { get; init; } = 1;

    [Range(1, Limits.Trials), Description("The Monte Carlo trials at each point.")]
    public int Trials { get; init; } = 500;

    [Description("The radar and its surroundings. The paper's, where a key is absent.")]
    public Setting? Scenario { get; init; }

    [Description("The algorithms to compare, such as [rtska, lsmi].")]
    public required Setting Algorithms { get; init; }

    [Description("Keys, each with a list, { from, to, points } or { cases: { NAME: VALUE } }. Several keys multiply.")]
    public Setting? Sweep { get; init; }

    [Description("What to measure. sinr if absent.")]
    public Setting? Metrics { get; init; }
}
