using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Stap.Recordings;

/// <summary>A platform, and how far the spectrum along its ridge stands above the rest.</summary>
internal sealed record FittedRidge(Platform Platform, double ContrastDb);

/// <summary>
/// Finds the speed and crab angle whose ridge has the greatest mean level, in dB, in the minimum-variance spectrum.
/// Heavy loading broadens the spectrum for a search over all ridges, and lighter loading then sharpens it. Each angle
/// counts by how far its peak stands above its median over Doppler, so jammers and unlit ground have no say.
/// </summary>
internal sealed class RidgeFit
{
    /// <summary>The Doppler frequency of the fastest platform, in cycles per pulse: slope 4 at half-wavelength spacing.</summary>
    private const double FastestDoppler = 2;
    private const int Halvings = 7;
    private const int MostMoves = 200;

    private static readonly double[] AzimuthsDeg =
    [
        .. Enumerable.Range(-30, 61).Select(step => 180 * double.AsinPi(step / 30.0)),
    ];

    private readonly SwathCovariance swath;
    private readonly Radar radar;
    private readonly double? givenSpeedMps;
    private readonly double? givenCrabDeg;
    private readonly double elevationDeg;
    private readonly SplitMatrix broad;
    private readonly double[][] broadLevels;
    private readonly double[] shares;

    /// <summary>Fits to cells that are in units of the noise. A value that is given is kept.</summary>
    public RidgeFit(SwathCovariance swath, double? givenSpeedMps, double? givenCrabDeg, double elevationDeg)
    {
        (this.swath, radar, this.givenSpeedMps, this.givenCrabDeg, this.elevationDeg) = (
            swath,
            swath.Radar,
            givenSpeedMps,
            givenCrabDeg,
            elevationDeg
        );
        broad = swath.Factor(swath.MeanPower).Inverse();
        broadLevels = PlaneLevels(broad);
        var contrasts = Array.ConvertAll(broadLevels, levels => levels.Max() - levels.Median() + 1e-9);
        var total = contrasts.Sum();
        shares = Array.ConvertAll(contrasts, contrast => contrast / total);
    }

    /// <summary>The Doppler frequencies that the coarse search tells apart.</summary>
    private int Bins => 4 * radar.Pulses;

    private double SpeedStep => 1 / (Bins * radar.DopplerOf(1) * double.CosPi(elevationDeg / 180));

    public FittedRidge Fit()
    {
        var sharp = swath.Factor(1).Inverse();
        var platform = new[] { broad, swath.Factor(Math.Sqrt(swath.MeanPower)).Inverse(), sharp }.Aggregate(Coarse(), Refine);
        var background = Mean(PlaneLevels(sharp).Select(levels => levels.Median()));
        return new(
            platform with
            {
                CrabDeg = Math.IEEERemainder(platform.CrabDeg, 360),
            },
            MeanLevel(platform, sharp) - background
        );
    }

    private double[] Levels(AtomGrid grid, SplitMatrix inverse) =>
        Array.ConvertAll(grid.In(radar.Physical).QuadraticForms(inverse), form =>
            -Decibels.FromPower(Math.Max(form, double.Epsilon))
        );

    private double Mean(IEnumerable<double> levelsByAngle) => levelsByAngle.Zip(shares, (level, share) => level * share).Sum();

    private double MeanLevel(Platform platform, SplitMatrix inverse) =>
        Mean(Levels(AtomGrid.Around([.. AzimuthsDeg.Select(azimuth => radar.Ridge(platform, azimuth))], [0]), inverse));

    private double[][] PlaneLevels(SplitMatrix inverse)
    {
        var grid = AtomGrid.Rectangular(
            [.. Enumerable.Range(0, Bins).Select(bin => (double)bin / Bins)],
            [.. AzimuthsDeg.Select(azimuth => radar.Ridge(new(0, 0, elevationDeg), azimuth).Spatial)]
        );
        return [.. Levels(grid, inverse).Chunk(Bins)];
    }

    /// <summary>The turn that moves no point of the ridge by more than a bin.</summary>
    private double CrabStep(double speedMps) => Math.Min(30, double.RadiansToDegrees(SpeedStep / speedMps));

    private Platform Coarse()
    {
        var bins = Bins;
        var azimuths = Array.ConvertAll(AzimuthsDeg, azimuth => double.SinCosPi(azimuth / 180));
        var speeds = givenSpeedMps is { } given
            ? [given]
            : Enumerable.Range(1, (int)(FastestDoppler * bins)).Select(step => step * SpeedStep);
        return speeds.SelectMany(Crabs, (speed, crab) => new Platform(speed, crab, elevationDeg)).MaxBy(Score)!;

        IEnumerable<double> Crabs(double speed) =>
            givenCrabDeg is { } crab ? [crab] : Generate.LinearRange(0, Math.Max(CrabStep(speed), 0.01), 360);

        double Score(Platform platform)
        {
            var (reach, (sin, cos), sum) = (platform.SpeedMps / SpeedStep, double.SinCosPi(platform.CrabDeg / 180), 0.0);
            for (var i = 0; i < azimuths.Length; i++)
            {
                var bin = (int)Math.Round(reach * ((azimuths[i].SinPi * cos) + (azimuths[i].CosPi * sin))) % bins;
                sum += shares[i] * broadLevels[i][bin < 0 ? bin + bins : bin];
            }

            return sum;
        }
    }

    /// <summary>A compass search: step to the best neighbour, and halve the step when none is better.</summary>
    private Platform Refine(Platform start, SplitMatrix inverse)
    {
        int[] speedMoves = givenSpeedMps is null ? [-1, 0, 1] : [0],
            crabMoves = givenCrabDeg is null ? [-1, 0, 1] : [0];
        var best = (Platform: start, Level: MeanLevel(start, inverse));
        for (var (halvings, moves) = (1, 0); halvings <= Halvings && moves < MostMoves; moves++)
        {
            var (centre, scale) = (best.Platform, Math.ScaleB(1, -halvings));
            var next = speedMoves
                .SelectMany(
                    _ => crabMoves,
                    (faster, turn) =>
                        centre with
                        {
                            SpeedMps = Math.Max(centre.SpeedMps / 2, centre.SpeedMps + (faster * scale * SpeedStep)),
                            CrabDeg = centre.CrabDeg + (turn * scale * CrabStep(centre.SpeedMps)),
                        }
                )
                .Select(platform => (Platform: platform, Level: MeanLevel(platform, inverse)))
                .MaxBy(candidate => candidate.Level);
            (best, halvings) = next.Level > best.Level ? (next, halvings) : (best, halvings + 1);
        }

        return best.Platform;
    }
}
