namespace Stap;

/// <summary>How the radar moves over the ground.</summary>
/// <param name="SpeedMps">The speed in metres per second.</param>
/// <param name="CrabDeg">The angle ψ between the array's axis and the velocity: zero when side-looking.</param>
/// <param name="ElevationDeg">The angle φ by which the range cell lies below the horizon.</param>
public sealed record Platform(double SpeedMps, double CrabDeg = 0, double ElevationDeg = 0);
