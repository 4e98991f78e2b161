namespace Stap.Conformance;

/// <summary>One way to call a component. Each trial number gives other data of the same shape.</summary>
internal sealed record Probe(string Name, Func<int, Call> Prepare);

/// <summary>A call with inputs of its own, for one thread.</summary>
/// <param name="Invoke">Calls a component. It throws a <see cref="ContractException"/> if the result breaks the contract.</param>
/// <param name="Inputs">Whatever the component could change, as it is now.</param>
internal sealed record Call(Func<object, Answer> Invoke, Func<IEnumerable<SplitMatrix>> Inputs)
{
    /// <summary>Compares a component's results with each other: a failure, or null, for each comparison that applies.</summary>
    public Func<object, IEnumerable<string?>> Compare { get; init; } = _ => [];

    public static Call To<TContract>(Func<TContract, Answer> invoke, Func<IEnumerable<SplitMatrix>>? inputs = null) =>
        new(component => invoke((TContract)component), inputs ?? (() => []));
}
