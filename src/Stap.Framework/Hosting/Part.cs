using System.Text.Json.Nodes;
using Stap.Hosting;
using Stap.Settings;

namespace Stap;

/// <summary>The base of <see cref="Part{TContract}"/>.</summary>
public abstract class Part
{
    private object? instance;
    private Exception? fault;

    private protected Part(string specification, object? instance) => (Specification, this.instance) = (specification, instance);

    internal string Specification { get; }

    internal ComponentInfo? Info { get; private set; }

    internal object? Options { get; private set; }

    internal DeclaredFiles? Files { get; private set; }

    internal JsonNode Json =>
        field ??= Info is null ? Specification : WithType((JsonObject)ResolvedOptions.ToJson(Options)!, Info.Name);

    /// <summary>Text that is equal for equal settings.</summary>
    internal string Identity => field ??= Json.ToJsonString();

    internal object Instance =>
        instance
        ?? throw new ContractException(
            fault is null
                ? $"the part '{Specification}' was never resolved; create its owner through a ComponentCatalog"
                : $"'{Info!.Name}' of plugin {Info.Plugin.Name} could not be created: {Faults.Describe(fault)}"
        );

    internal static Type? ContractOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Part<>) ? type.GenericTypeArguments[0] : null;

    internal static Part Bound(ComponentInfo info, object options)
    {
        var part = (Part)Activator.CreateInstance(typeof(Part<>).MakeGenericType(info.Contract), info.Name)!;
        (part.Info, part.Options) = (info, options);
        return part;
    }

    /// <summary>Its entry in a resolved list of algorithms or metrics.</summary>
    internal JsonObject JsonLabelled(string label)
    {
        var json = (JsonObject)Json.DeepClone();
        json.Insert(1, "label", label);
        return json;
    }

    /// <summary>
    /// A constructor that rejects its options reports bad input. Any other fault fails the rows that use the part.
    /// </summary>
    internal void Create(Func<string, InputException> badInput)
    {
        try
        {
            (instance, Files) = Info!.Create(Options!);
        }
        catch (ArgumentException rejected)
        {
            throw badInput(rejected.Message);
        }
        catch (Exception thrown) when (thrown is not InputException)
        {
            fault = thrown;
        }
    }

    private static JsonObject WithType(JsonObject options, string name)
    {
        options.Insert(0, "type", name);
        return options;
    }
}

/// <summary>
/// An option that names another component, which may come from any plugin. Users can swap it, and
/// <c>stap ablate</c> tries every alternative.
/// </summary>
/// <typeparam name="TContract">The contract that the component implements.</typeparam>
[NamesAComponent]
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
