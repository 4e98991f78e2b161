namespace Stap;

/// <summary>Marks a switch among an algorithm's options as a part of the method: <c>stap ablate</c> tries it flipped.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class AblatableAttribute : Attribute;
