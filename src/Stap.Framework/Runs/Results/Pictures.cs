namespace Stap.Runs;

internal sealed record DesignPicture(
    string Algorithm,
    string Domain,
    AngleDoppler Target,
    PlaneImage Pattern,
    IReadOnlyList<AngleDoppler> Atoms
);

/// <summary>The scene and each algorithm's design in the first trial at one point of the sweep.</summary>
internal sealed record Pictures(
    int Point,
    IReadOnlyList<int> Positions,
    PlaneImage Spectrum,
    IReadOnlyList<DesignPicture> Designs
)
{
    /// <summary>The sensors of an array off the lattice, whose <see cref="Positions"/> are empty.</summary>
    public IReadOnlyList<SensorPoint>? Points { get; init; }

    /// <summary>Null if the pulses are evenly spaced.</summary>
    public IReadOnlyList<double>? PulseTimes { get; init; }
}
