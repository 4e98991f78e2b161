namespace Stap;

/// <summary>A component failed, and can say why. Its rows are marked <c>failed</c>, with the message as it stands.</summary>
/// <param name="message">A phrase that follows "failed: ".</param>
public sealed class ComponentException(string message) : Exception(message);
