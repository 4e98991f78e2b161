namespace Stap.Recordings;

/// <summary>A platform, and how far the spectrum along its ridge stands above that of the whole plane.</summary>
internal sealed record FittedRidge(Platform Platform, double ContrastDb);

/// <summary>
/// Finds the speed and crab angle whose ridge has the greatest mean level, in dB, in the minimum-variance spectrum.
/// Heavy loading broadens the spectrum for a search over all ridges, and lighter loading then sharpens it.
/// </summary>
internal sealed class RidgeFit(SwathCovariance swath, double? givenSpeedMps, double? givenCrabDeg, double elevationDeg)
{
    /// <summary>The Doppler frequency of the fastest platform, in cycles per pulse: slope 4 at half-wavelength spacing.</summary>
    private const double FastestDoppler = 2;
    private const int Halvings = 7;

    private static readonly double[] AzimuthsDeg = [.. Enumerable.Range(-30, 61).Select(step => 3.0 * step)];

    private readonly Radar radar = swath.Radar;

    /// <summary>The Doppler frequencies that the coarse search tells apart.</summary>
    private int Bins => 4 * radar.Pulses;

    private double SpeedStep => 1 / (Bins * radar.DopplerOf(1) * double.CosPi(elevationDeg / 180));

    /// <summary>Fits to cells that are in units of the noise.</summary>
    public FittedRidge Fit()
    {
        var broad = swath.Factor(swath.MeanPower).Inverse();
        var sharp = swath.Factor(1).Inverse();
        var platform = new[] { broad, swath.Factor(Math.Sqrt(swath.MeanPower)).Inverse(), sharp }.Aggregate(Coarse(broad), Refine);
        return new(platform with { CrabDeg = Math.IEEERemainder(platform.CrabDeg, 360) }, MeanLevel(platform, sharp) - PlaneLevels(sharp).Average());
    }

    private double[] Levels(AtomGrid grid, SplitMatrix inverse) =>
        Array.ConvertAll(grid.In(radar.Physical).QuadraticForms(inverse), form => -Decibels.FromPower(Math.Max(form, double.Epsilon)));

    private double MeanLevel(Platform platform, SplitMatrix inverse) =>
        Levels(AtomGrid.Around([.. AzimuthsDeg.Select(azimuth => radar.Ridge(platform, azimuth))], [0]), inverse).Average();

    private double[] PlaneLevels(SplitMatrix inverse) => Levels(
        AtomGrid.Rectangular(
            [.. Enumerable.Range(0, Bins).Select(bin => (double)bin / Bins)],
            [.. AzimuthsDeg.Select(azimuth => radar.Ridge(new(0, 0, elevationDeg), azimuth).Spatial)]),
        inverse);

    /// <summary>The turn that moves no point of the ridge by more than a bin.</summary>
    private double CrabStep(double speedMps) => Math.Min(30, double.RadiansToDegrees(SpeedStep / speedMps));

    private Platform Coarse(SplitMatrix inverse)
    {
        var (levels, bins) = (PlaneLevels(inverse), Bins);
        var azimuths = Array.ConvertAll(AzimuthsDeg, azimuth => double.SinCosPi(azimuth / 180));
        var speeds = givenSpeedMps is { } given ? [given] : Enumerable.Range(1, (int)(FastestDoppler * bins)).Select(step => step * SpeedStep);
        return speeds.SelectMany(Crabs, (speed, crab) => new Platform(speed, crab, elevationDeg)).MaxBy(Score)!;

        IEnumerable<double> Crabs(double speed) => givenCrabDeg is { } crab ? [crab]
            : Math.Max(CrabStep(speed), 0.01) is var step ? Enumerable.Range(0, (int)Math.Ceiling(360 / step)).Select(turn => turn * step) : [];

        double Score(Platform platform)
        {
            var (reach, (sin, cos), sum) = (platform.SpeedMps / SpeedStep, double.SinCosPi(platform.CrabDeg / 180), 0.0);
            for (var i = 0; i < azimuths.Length; i++)
            {
                var bin = (int)Math.Round(reach * ((azimuths[i].SinPi * cos) + (azimuths[i].CosPi * sin))) % bins;
                sum += levels[(i * bins) + (bin < 0 ? bin + bins : bin)];
            }

            return sum;
        }
    }

    /// <summary>A compass search: step to the best neighbour, and halve the step when none is better.</summary>
    private Platform Refine(Platform start, SplitMatrix inverse)
    {
        int[] speedMoves = givenSpeedMps is null ? [-1, 0, 1] : [0], crabMoves = givenCrabDeg is null ? [-1, 0, 1] : [0];
        var best = (Platform: start, Level: MeanLevel(start, inverse));
        for (var (halvings, moves) = (1, 0); halvings <= Halvings && moves < 200; moves++)
        {
            var (centre, scale) = (best.Platform, Math.ScaleB(1, -halvings));
            var next = speedMoves
                .SelectMany(_ => crabMoves, (faster, turn) => centre with
                {
                    SpeedMps = Math.Max(centre.SpeedMps / 2, centre.SpeedMps + (faster * scale * SpeedStep)),
                    CrabDeg = centre.CrabDeg + (turn * scale * CrabStep(centre.SpeedMps)),
                })
                .Select(platform => (Platform: platform, Level: MeanLevel(platform, inverse))).MaxBy(candidate => candidate.Level);
            (best, halvings) = next.Level > best.Level ? (next, halvings) : (best, halvings + 1);
        }

        return best.Platform;
    }
}
