namespace Stap;

/// <summary>
/// Marks a plugin that is installed for everyone. Its components give way to those of the same contract and name in a
/// plugin without this mark, so that a release can add a component without breaking a user's plugin that has its name.
/// </summary>
/// <param name="except">The names that it keeps, each after its contract: <c>"IArrayGeometry ula nested"</c>.</param>
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class GivesWayAttribute(params string[] except) : Attribute
{
    /// <summary>The names that it keeps: each text starts with a contract.</summary>
    public IReadOnlyList<string> Except { get; } = except;

    internal bool Keeps(Type contract, string name) =>
        Except.Select(line => line.Split(' ')).Any(words => words[0] == contract.Name && words.Contains(name));
}
