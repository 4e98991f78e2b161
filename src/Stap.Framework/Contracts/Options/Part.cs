namespace Stap;

/// <summary>What the host has made of a part's settings.</summary>
internal interface IBoundComponent
{
    /// <exception cref="ContractException">The component could not be created.</exception>
    object Instance { get; }
}

/// <summary>The base of <see cref="Part{TContract}"/>.</summary>
public abstract class Part
{
    private readonly object? given;

    private protected Part(string specification, object? instance) => (Specification, given) = (specification, instance);

    internal string Specification { get; }

    internal IBoundComponent? Bound { get; set; }

    internal object Instance =>
        given
        ?? Bound?.Instance
        ?? throw new ContractException(
            $"the part '{Specification}' was never resolved; create its owner through a ComponentCatalog"
        );

    internal static Type? ContractOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Part<>) ? type.GenericTypeArguments[0] : null;
}

/// <summary>
/// An option that names another component, which may come from any plugin. Users can swap it, and
/// <c>stap ablate</c> tries every alternative.
/// </summary>
/// <typeparam name="TContract">The contract that the component implements.</typeparam>
public sealed class Part<TContract> : Part
    where TContract : class
{
    /// <summary>Names the default as an experiment file would: <c>"sbl"</c> or <c>"{ type: sbl, iterations: 20 }"</c>.</summary>
    public Part(string specification)
        : base(specification, null) { }

    /// <summary>Wraps an existing component, for options that are built in code.</summary>
    public Part(TContract component)
        : base(component.GetType().Name, component) { }

    /// <summary>The chosen component.</summary>
    public TContract Component => (TContract)Instance;
}
