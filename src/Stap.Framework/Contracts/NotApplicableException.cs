namespace Stap;

/// <summary>A component cannot serve this case. Its rows are marked <c>skipped</c>, with the reason.</summary>
/// <param name="reason">A phrase that follows "skipped: ", such as "it needs a uniform array".</param>
public sealed class NotApplicableException(string reason) : Exception(reason);
