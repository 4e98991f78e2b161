using Stap.Hosting;

namespace Stap.Conformance;

/// <summary>How one component did in the checks. Each check keeps its first failure.</summary>
internal sealed class ConformanceReport(Subject subject)
{
    private readonly SortedDictionary<Check, string> failures = [];
    private readonly HashSet<Check> made = [];

    public Subject Subject => subject;

    public ComponentInfo Component => subject.Info;

    /// <summary>For a component that skipped all cases of its own, the algorithm in which it was checked instead.</summary>
    public ComponentInfo? CheckedWithin { get; private set; }

    /// <summary>The number of cases that the component did not skip.</summary>
    public int Served { get; set; }

    /// <summary>The reason for each skipped case.</summary>
    public List<string> Skips { get; } = [];

    public bool Passed => failures.Count == 0;

    public IEnumerable<string> Failures =>
        failures.Select(failure => $"{Component.Kind} '{Component.Name}' fails {NameOf(failure.Key)}: {failure.Value}");

    public static string NameOf(Check check) => Names.KeyOf(check.ToString());

    /// <summary>Whether a check passed, or null if another failure kept it from being made.</summary>
    public bool? this[Check check] =>
        failures.ContainsKey(check) ? false
        : made.Contains(check) ? true
        : null;

    /// <summary>Notes that the component is a part of another, which served some cases.</summary>
    public void NoteUseIn(ComponentInfo whole)
    {
        if (Served == 0 && Skips.Count > 0)
        {
            CheckedWithin = whole;
            failures.Clear();
            made.Clear();
        }
    }

    /// <summary>Notes that a check was made, and why it failed if it did.</summary>
    public void Record(Check check, string? failure = null)
    {
        made.Add(check);
        if (failure is not null)
        {
            failures.TryAdd(check, failure);
        }
    }
}
