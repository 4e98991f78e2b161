using System.Text.Json.Nodes;

namespace Stap.Hosting;

/// <summary>A registered component with its options filled in.</summary>
internal sealed class BoundComponent(ComponentInfo info, object options) : IBoundComponent
{
    private object? instance;
    private Exception? fault;

    public ComponentInfo Info => info;

    public object Options => options;

    public DeclaredFiles? Files { get; private set; }

    public JsonNode Json => field ??= WithType((JsonObject)ResolvedOptions.ToJson(options)!);

    /// <summary>Text that is equal for equal settings.</summary>
    public string Identity => field ??= Json.ToJsonString();

    public object Instance =>
        instance
        ?? throw new ContractException(
            $"'{info.Name}' of plugin {info.Plugin.Name} could not be created: {Faults.Describe(fault!)}"
        );

    /// <summary>
    /// A constructor that rejects its options reports bad input. Any other fault fails the rows that use the part.
    /// </summary>
    public Part Create(Func<string, InputException> badInput)
    {
        try
        {
            (instance, Files) = info.Create(options);
        }
        catch (ArgumentException rejected)
        {
            throw badInput(rejected.Message);
        }
        catch (Exception thrown) when (thrown is not InputException)
        {
            fault = thrown;
        }

        var part = (Part)Activator.CreateInstance(typeof(Part<>).MakeGenericType(info.Contract), info.Name)!;
        part.Bound = this;
        return part;
    }

    private JsonObject WithType(JsonObject json)
    {
        json.Insert(0, "type", info.Name);
        return json;
    }
}

/// <summary>What the host knows of a part. One that was built in code has only its name.</summary>
internal static class BoundParts
{
    extension(Part part)
    {
        public ComponentInfo? Info => (part.Bound as BoundComponent)?.Info;

        public object? Options => (part.Bound as BoundComponent)?.Options;

        public DeclaredFiles? Files => (part.Bound as BoundComponent)?.Files;

        public JsonNode Json => (part.Bound as BoundComponent)?.Json ?? part.Specification;

        public string Identity => (part.Bound as BoundComponent)?.Identity ?? part.Json.ToJsonString();

        /// <summary>Its entry in a resolved list of algorithms or metrics.</summary>
        public JsonObject JsonLabelled(string label)
        {
            var json = (JsonObject)part.Json.DeepClone();
            json.Insert(1, "label", label);
            return json;
        }
    }
}
