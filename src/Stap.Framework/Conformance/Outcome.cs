namespace Stap.Conformance;

/// <summary>How one call ended: with numbers, or with an exception.</summary>
internal sealed class Outcome
{
    private readonly double[] numbers = [];
    private readonly Exception? fault;

    public Outcome(Func<Answer> call)
    {
        try
        {
            numbers = call().Numbers();
        }
        catch (Exception thrown)
        {
            fault = thrown;
        }
    }

    public string? SkipReason => (fault as NotApplicableException)?.Message;

    /// <summary>The check that this outcome fails on its own, if any.</summary>
    public (Check Check, string Why)? Breach =>
        fault is not null ? BreachBy(fault)
        : Array.TrueForAll(numbers, double.IsFinite) ? null
        : (Check.Finite, "a result is NaN or infinite");

    public static (Check Check, string Why)? BreachBy(Exception fault) =>
        fault switch
        {
            NotApplicableException => null,
            ContractException breach => (breach.IsNotFinite ? Check.Finite : Check.Sizes, breach.Message),
            _ => (Check.Runs, $"it threw {Faults.Describe(fault)}"),
        };

    public static Outcome Of(Probe probe, object component, int trial = 0) => new(() => probe.Prepare(trial).Invoke(component));

    /// <summary>Equal to the last bit, as the results of a run must be.</summary>
    public bool Matches(Outcome other) =>
        fault?.GetType() == other.fault?.GetType() && numbers.AsSpan().SequenceEqual(other.numbers);
}
