namespace Stap;

/// <summary>A point of the angle-Doppler plane.</summary>
/// <remarks>
/// The spatial frequency fixes only a cone around the array's axis, which is all that a line of sensors can tell. Any other
/// array takes the direction on that cone that lies in front, at the depression of the cell under test. A point from
/// <see cref="Radar.Ridge"/>, and a copy made of it by <c>with</c>, keeps its own depression and side instead.
/// </remarks>
/// <param name="Doppler">The Doppler frequency ϖ, in cycles per pulse.</param>
/// <param name="Spatial">The spatial frequency ϑ, in cycles per unit spacing.</param>
public readonly record struct AngleDoppler(double Doppler, double Spatial)
{
    /// <summary>Null for the place of a look, and on any line of sensors.</summary>
    internal ConePlace? Place { get; init; }
}

/// <summary>Which of the directions with one spatial frequency is meant.</summary>
internal sealed record ConePlace(double ElevationDeg, bool IsBehind = false);
