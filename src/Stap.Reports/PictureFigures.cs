using Stap.Reports.Figures;
using Stap.Reports.Pages;
using Stap.Runs;

namespace Stap.Reports;

/// <summary>Angle-Doppler pictures of the clutter, the atoms and the adapted patterns.</summary>
internal static class PictureFigures
{
    private const double PatternFloorDb = -80;

    public static HeatMap Spectrum(string stem, string title, PlaneImage image, params IReadOnlyList<Overlay> overlays) =>
        Plane(stem, title, image, new("Power over noise (dB)", Min: 0), overlays);

    public static HeatMap Pattern(DesignPicture design) =>
        Plane(
            $"pattern-{design.Algorithm}",
            $"Adapted pattern: {design.Algorithm} ({design.Domain})",
            design.Pattern,
            new("Response (dB)", PatternFloorDb, 0),
            [Target(design)]
        );

    public static IEnumerable<Block> Of(ExperimentResults results)
    {
        if (results.Pictures is not { } pictures)
        {
            return [];
        }

        var point = results
            .Rows.DistinctBy(ResultText.PointOf)
            .ElementAtOrDefault(pictures.Point)
            ?.Point.Select(pair => $", {pair.Key} = {ResultText.Value(pair.Value)}");
        return
        [
            new ParagraphBlock(
                $"From the first trial{string.Concat(point ?? [])}. "
                    + "The spectrum is the minimum-variance one of the true covariance, "
                    + "for the first algorithm's array. Each pattern is the response in the filter's own domain."
            ),
            new FigureBlock([
                .. ArrayFigures.Of(pictures.Positions, pictures.Points, pictures.PulseTimes),
                Spectrum("spectrum", "Interference spectrum", pictures.Spectrum),
            ]),
            new FigureBlock([
                .. pictures
                    .Designs.Where(design => design.Atoms.Count > 0)
                    .Select(design =>
                        Spectrum(
                            $"atoms-{design.Algorithm}",
                            $"Atoms chosen: {design.Algorithm}",
                            pictures.Spectrum,
                            new Overlay(
                                $"{design.Atoms.Count} leading atoms",
                                OverlayKind.Points,
                                [.. design.Atoms.Select(Wrapped)]
                            ),
                            Target(design)
                        )
                    ),
            ]),
            new FigureBlock([.. pictures.Designs.Select(Pattern)]),
        ];
    }

    private static Overlay Target(DesignPicture design) => new("target", OverlayKind.Highlight, [Wrapped(design.Target)]);

    private static (double X, double Y) Wrapped(AngleDoppler point) =>
        (Math.IEEERemainder(point.Spatial, 1), Math.IEEERemainder(point.Doppler, 1));

    private static HeatMap Plane(string stem, string title, PlaneImage image, ChartAxis colour, IReadOnlyList<Overlay> overlays)
    {
        var values = new double[image.Points, image.Points];
        foreach (var (index, level) in image.LevelsDb.Take(values.Length).Index())
        {
            values[index / image.Points, index % image.Points] = level;
        }

        return new(
            stem,
            title,
            new("Spatial frequency (cycles per spacing)", -0.5, 0.5),
            new("Doppler frequency (cycles per pulse)", -0.5, 0.5),
            colour,
            values
        )
        {
            Overlays = overlays,
        };
    }
}
