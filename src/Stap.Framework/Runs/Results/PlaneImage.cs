using MathNet.Numerics;

namespace Stap.Runs;

/// <summary>Levels in dB over the whole angle-Doppler plane, from −0.5 to 0.5 both ways, with Doppler running fastest.</summary>
internal sealed record PlaneImage(int Points, IReadOnlyList<double> LevelsDb)
{
    private const int DefaultPoints = 81;

    private static readonly double[] Axis = Generate.LinearSpaced(DefaultPoints, -0.5, 0.5);

    /// <summary>The minimum-variance spectrum 1 / vᴴR⁻¹v, over its value on noise alone.</summary>
    public static PlaneImage Spectrum(Radar radar, CholeskyFactor covariance) =>
        From(Plane(radar.Physical).QuadraticForms(covariance.Inverse()), form => radar.Dimension / (form * radar.NoisePower));

    /// <summary>|wᴴv|² in the design's domain, over its peak.</summary>
    public static PlaneImage Pattern(FilterDesign design)
    {
        var responses = Plane(design.Domain).Correlate((SplitMatrix)design.Weights).RowEnergies();
        var peak = Math.Max(responses.Max(), double.Epsilon);
        return From(responses, response => response / peak);
    }

    private static SparseDictionary Plane(Domain domain) => AtomGrid.Rectangular(Axis, Axis).In(domain);

    private static PlaneImage From(double[] values, Func<double, double> ratio) =>
        new(
            DefaultPoints,
            Array.ConvertAll(values, value =>
                Math.Round(Decibels.FromPower(ratio(value) is > 1e-20 and < 1e20 and var level ? level : 1e-20), 1)
            )
        );
}
