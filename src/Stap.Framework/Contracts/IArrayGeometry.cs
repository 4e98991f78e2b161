namespace Stap;

/// <summary>Where the sensors of a linear array are. Experiments choose one with <c>scenario.array</c>.</summary>
public interface IArrayGeometry
{
    /// <summary>One distinct position for each channel, in whole multiples of the unit spacing d₀.</summary>
    IReadOnlyList<int> Positions { get; }
}
