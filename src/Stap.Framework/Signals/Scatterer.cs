namespace Stap;

/// <summary>A source of interference with a circular Gaussian amplitude.</summary>
/// <param name="Location">Its Doppler and spatial frequency.</param>
/// <param name="Power">Its power at each sensor and pulse, on the scale of <see cref="Radar.NoisePower"/>.</param>
/// <param name="DopplerSpread">
/// The standard deviation of its Gaussian Doppler spectrum, in cycles per pulse. Infinity makes it a noise jammer.
/// </param>
public readonly record struct Scatterer(AngleDoppler Location, double Power, double DopplerSpread = 0);
