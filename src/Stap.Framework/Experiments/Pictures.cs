using MathNet.Numerics;
using Stap.Simulation;

namespace Stap.Experiments;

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
    private const int MostDesigns = 16;
    private const int MostAtoms = 150;

    /// <summary>Null if the scene cannot be built, which the rows then say.</summary>
    public static Pictures? Take(Plan plan)
    {
        var byKey = plan.Measurements.ToDictionary(measurement => measurement.Key);

        // A swept Doppler is pictured nearest its default, where the target is clear of the ridge.
        var point = plan.Layout.Rows.MinBy(row => Math.Abs(byKey[row.Key].Target.Doppler - new TargetSettings().Doppler))!.Point;
        var shown = plan.Layout.Rows.Where(row => row.Point == point).DistinctBy(row => row.Algorithm).Take(MostDesigns).ToList();
        var draws = new Memo();
        Draw DrawFor(Situation situation) =>
            draws.Get(situation.Identity, () => new Scene(situation.Scenario, situation.Seed).Draw(0)[0]);
        return Attempt(() =>
        {
            var truth = DrawFor(byKey[shown[0].Key].Situation).Truth;
            var designs = shown.Select(row =>
                Attempt(() => Picture(row.Algorithm, byKey[row.Key], DrawFor(byKey[row.Key].Situation)))
            );
            return new Pictures(
                point,
                truth.Radar.Array.Positions,
                PlaneImage.Spectrum(truth.Radar, truth.Factor(truth.Radar.Physical)),
                [.. designs.OfType<DesignPicture>()]
            );
        });
    }

    private static DesignPicture Picture(string label, Measurement measurement, Draw draw)
    {
        var training = draw.Training(draw.Knowledge.Fresh());
        var design = new Evaluation(
            draw.Truth,
            training,
            TrialRunner.Train(measurement.Filter.Component, draw, training),
            measurement.Target
        ).Design;
        var atoms = design
            .Solution?.Atoms.Take(MostAtoms)
            .Select(design.Solution.Problem.Dictionary.Location)
            .OfType<AngleDoppler>()
            ?? [];
        return new(label, design.Domain.ToString(), measurement.Target, PlaneImage.Pattern(design), [.. atoms]);
    }

    private static T? Attempt<T>(Func<T> take)
        where T : class
    {
        try
        {
            return take();
        }
        catch (Exception)
        {
            // A skipped or failed component has said why in its rows, and has no picture.
            return null;
        }
    }
}
