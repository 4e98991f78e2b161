namespace Stap;

/// <summary>The slant ranges of the cell under test and of its training cells, over flat ground.</summary>
/// <param name="HeightM">The platform's height.</param>
/// <param name="CellUnderTestM">The range of the cell under test.</param>
/// <param name="TrainingM">The range of each training snapshot, in their order.</param>
public sealed record CellRanges(double HeightM, double CellUnderTestM, IReadOnlyList<double> TrainingM)
{
    /// <summary>The depression of the ground at a range: 90° where it is nearer than the height, and so out of reach.</summary>
    public double ElevationDegAt(double rangeM) => ElevationDeg(HeightM, rangeM);

    internal static double ElevationDeg(double heightM, double rangeM) =>
        rangeM > heightM ? double.RadiansToDegrees(Math.Asin(heightM / rangeM)) : 90;
}
