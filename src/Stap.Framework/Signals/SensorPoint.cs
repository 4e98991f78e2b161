namespace Stap;

/// <summary>Where a sensor is, in unit spacings d₀.</summary>
/// <param name="X">Along the array's axis.</param>
/// <param name="Y">Towards broadside.</param>
/// <param name="Z">Upwards.</param>
public readonly record struct SensorPoint(double X, double Y = 0, double Z = 0)
{
    /// <summary>The distance to another sensor, in unit spacings.</summary>
    public double DistanceTo(SensorPoint other) => double.Hypot(X - other.X, double.Hypot(Y - other.Y, Z - other.Z));
}
