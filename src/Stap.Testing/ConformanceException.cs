namespace Stap.Testing;

/// <summary>A component broke its contract. The message has a line for each check that failed.</summary>
public sealed class ConformanceException : Exception
{
    internal ConformanceException(string message)
        : base(message) { }
}
