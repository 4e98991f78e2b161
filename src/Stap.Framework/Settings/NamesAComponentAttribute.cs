namespace Stap.Settings;

/// <summary>Marks the type of an option that names a component, and so has no keys of its own.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NamesAComponentAttribute : Attribute;
