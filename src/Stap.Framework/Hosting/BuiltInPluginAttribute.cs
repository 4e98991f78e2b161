namespace Stap.Hosting;

/// <summary>Names the framework's own <see cref="IStapPlugin"/>. A search of all its types would slow every start.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class BuiltInPluginAttribute(Type type) : Attribute
{
    public Type Type { get; } = type;
}
