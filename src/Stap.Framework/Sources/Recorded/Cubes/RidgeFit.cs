using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Stap.Sources.Recorded;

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
    private const int MostBins = 512;

    private static readonly double[] AzimuthsDeg =
    [
        .. Enumerable.Range(-30, 61).Select(step => 180 * double.AsinPi(step / 30.0)),
    ];

    private static readonly (double Sin, double Cos)[] Azimuths =
        Array.ConvertAll(AzimuthsDeg, azimuth => double.SinCosPi(azimuth / 180));

    private readonly Radar radar;
    private readonly SplitMatrix broad;
    private readonly SplitMatrix sharp;
    private readonly double background;
    private readonly double[][] broadLevels;
    private readonly double[] shares;

    /// <summary>Fits to cells in units of the noise, as if from another array of as many sensors if one is given.</summary>
    public RidgeFit(SwathCovariance swath, double elevationDeg, SensorArray? array = null)
    {
        (Swath, ElevationDeg) = (swath, elevationDeg);
        radar = swath.Radar.WithArray(array ?? swath.Radar.Array).LookingDown(elevationDeg);
        Bins = (int)Math.Min(4 * radar.Dwell, MostBins);
        Cycles = radar.HasWholePulseTimes ? 1 : (int)(2 * FastestDoppler) + 1;
        (broad, sharp) = (swath.Factor(swath.MeanPower).Inverse(), swath.Factor(1).Inverse());
        broadLevels = PlaneLevels(broad);
        var contrasts = Array.ConvertAll(broadLevels, levels => levels.Max() - levels.Median() + 1e-9);
        var total = contrasts.Sum();
        shares = Array.ConvertAll(contrasts, contrast => contrast / total);
        background = Mean(PlaneLevels(sharp).Select(levels => levels.Median()));
    }

    public SwathCovariance Swath { get; }

    public double ElevationDeg { get; }

    /// <summary>The Doppler frequencies in one cycle per pulse that the coarse search tells apart.</summary>
    private int Bins { get; }

    /// <summary>The cycles per pulse that the search covers. With whole pulse times the spectrum repeats after one.</summary>
    private int Cycles { get; }

    private double SpeedStep => 1 / (Bins * radar.DopplerOf(1) * double.CosPi(ElevationDeg / 180));

    /// <summary>A value that is given is kept.</summary>
    public FittedRidge Fit(double? givenSpeedMps = null, double? givenCrabDeg = null)
    {
        var platform = new[] { broad, Swath.Factor(Math.Sqrt(Swath.MeanPower)).Inverse(), sharp }.Aggregate(
            Coarse(givenSpeedMps, givenCrabDeg),
            (start, inverse) => Refine(start, inverse, givenSpeedMps is null, givenCrabDeg is null)
        );
        return new(platform with { CrabDeg = Math.IEEERemainder(platform.CrabDeg, 360) }, ContrastDb(platform));
    }

    /// <summary>How far the spectrum along a platform's ridge stands above the rest.</summary>
    public double ContrastDb(Platform platform) => MeanLevel(platform, sharp) - background;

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
            [.. Enumerable.Range(-(Cycles / 2) * Bins, Cycles * Bins).Select(bin => (double)bin / Bins)],
            [.. AzimuthsDeg.Select(azimuth => radar.Ridge(new(0, 0, ElevationDeg), azimuth).Spatial)]
        );
        return [.. Levels(grid, inverse).Chunk(Cycles * Bins)];
    }

    /// <summary>The turn that moves no point of the ridge by more than a bin.</summary>
    private double CrabStep(double speedMps) => Math.Min(30, double.RadiansToDegrees(SpeedStep / speedMps));

    private Platform Coarse(double? givenSpeedMps, double? givenCrabDeg)
    {
        var step = SpeedStep;
        var best = (SpeedMps: 0.0, CrabDeg: 0.0, Score: double.NegativeInfinity);
        for (var steps = 1; steps <= (givenSpeedMps is null ? (int)(FastestDoppler * Bins) : 1); steps++)
        {
            var speed = givenSpeedMps ?? steps * step;
            var crabs = givenCrabDeg is { } given ? [given] : Generate.LinearRange(0, Math.Max(CrabStep(speed), 0.01), 360);
            foreach (var crab in crabs)
            {
                var score = BroadScore(speed / step, crab);
                best = score > best.Score ? (speed, crab, score) : best;
            }
        }

        return new(best.SpeedMps, best.CrabDeg, ElevationDeg);
    }

    /// <summary>The mean of the broad spectrum at the bins nearest a ridge that reaches so many bins from zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BroadScore(double reach, double crabDeg)
    {
        var bins = Cycles * Bins;
        var zero = Cycles / 2 * Bins;
        var (sin, cos) = double.SinCosPi(crabDeg / 180);
        var sum = 0.0;
        for (var i = 0; i < Azimuths.Length; i++)
        {
            var bin = (zero + (int)Math.Round(reach * ((Azimuths[i].Sin * cos) + (Azimuths[i].Cos * sin)))) % bins;
            sum += shares[i] * broadLevels[i][bin < 0 ? bin + bins : bin];
        }

        return sum;
    }

    /// <summary>A compass search: step to the best neighbour, and halve the step when none is better.</summary>
    private Platform Refine(Platform start, SplitMatrix inverse, bool speedIsFree, bool crabIsFree)
    {
        int[] speedMoves = speedIsFree ? [-1, 0, 1] : [0],
            crabMoves = crabIsFree ? [-1, 0, 1] : [0];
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
