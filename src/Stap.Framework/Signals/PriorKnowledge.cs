namespace Stap;

/// <summary>The platform as navigation measured it, and how far that may be from the truth.</summary>
/// <param name="measured">The measured speed, crab angle and elevation.</param>
/// <param name="speedErrorMps">The error range Δv of the speed.</param>
/// <param name="crabErrorDeg">The error range Δψ of the crab angle.</param>
public sealed class PriorKnowledge(Platform measured, double speedErrorMps, double crabErrorDeg)
{
    private readonly Memo memo = new();

    /// <summary>The measured speed, crab angle and elevation.</summary>
    public Platform Measured { get; } = measured;

    /// <summary>The error range Δv of the speed.</summary>
    public double SpeedErrorMps { get; } = speedErrorMps;

    /// <summary>The error range Δψ of the crab angle.</summary>
    public double CrabErrorDeg { get; } = crabErrorDeg;

    /// <summary>
    /// The knowledge for the next CPI: this one, with all that was built from it, while the new measurement stays
    /// inside its error ranges, and otherwise the new one.
    /// </summary>
    internal PriorKnowledge KeepOrReplace(PriorKnowledge next) =>
        Math.Abs(next.Measured.SpeedMps - Measured.SpeedMps) <= SpeedErrorMps
        && Math.Abs(Math.IEEERemainder(next.Measured.CrabDeg - Measured.CrabDeg, 360)) <= CrabErrorDeg
        && next.Measured.ElevationDeg == Measured.ElevationDeg
            ? this
            : next;

    /// <summary>Builds a value once for this knowledge. Use the calling component and the radar in the key.</summary>
    public T Reuse<T>(object key, Func<T> build) => memo.Get(key, build);

    /// <summary>The same values with nothing built yet.</summary>
    internal PriorKnowledge Fresh() => new(Measured, SpeedErrorMps, CrabErrorDeg);
}
