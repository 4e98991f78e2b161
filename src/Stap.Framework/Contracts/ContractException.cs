namespace Stap;

/// <summary>A component returned something that its contract rules out.</summary>
internal sealed class ContractException(string message) : Exception(message)
{
    /// <summary>Whether the fault is a NaN or an infinity, and not a size, a sign or an owner.</summary>
    public bool IsNotFinite { get; init; }
}
