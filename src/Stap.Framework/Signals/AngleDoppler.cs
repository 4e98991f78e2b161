namespace Stap;

/// <summary>A point of the angle-Doppler plane.</summary>
/// <param name="Doppler">The Doppler frequency ϖ, in cycles per pulse.</param>
/// <param name="Spatial">The spatial frequency ϑ, in cycles per unit spacing.</param>
public readonly record struct AngleDoppler(double Doppler, double Spatial);
