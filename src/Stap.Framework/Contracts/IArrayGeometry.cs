namespace Stap;

/// <summary>
/// Where the sensors of a linear array are. Experiments choose one with <c>scenario.array</c>. For any other layout,
/// implement <see cref="IArrayGeometry3D"/>.
/// </summary>
public interface IArrayGeometry
{
    /// <summary>One distinct position for each channel, in whole multiples of the unit spacing d₀.</summary>
    IReadOnlyList<int> Positions { get; }
}

/// <summary>Sensors anywhere in space. Register it as an <see cref="IArrayGeometry"/>.</summary>
public interface IArrayGeometry3D : IArrayGeometry
{
    IReadOnlyList<int> IArrayGeometry.Positions =>
        throw new NotApplicableException("the geometry gives points in space; read it with SensorArray.Of");

    /// <summary>
    /// One distinct, finite point for each channel, in unit spacings. Divide a layout in metres by
    /// <paramref name="spacingM"/>. Points on one line, whole spacings apart, serve the virtual domains too.
    /// </summary>
    IReadOnlyList<SensorPoint> Points(double spacingM);
}
