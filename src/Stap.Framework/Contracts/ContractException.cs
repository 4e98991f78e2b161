namespace Stap;

/// <summary>A component returned something that its contract rules out.</summary>
internal sealed class ContractException(string message) : Exception(message);
