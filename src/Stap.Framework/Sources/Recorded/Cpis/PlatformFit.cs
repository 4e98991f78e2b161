namespace Stap.Sources.Recorded;

/// <summary>The platform in one CPI: what the setup gives, and the rest from the clutter's ridge.</summary>
/// <param name="scenario">That of the setup.</param>
/// <param name="cpi">Counted from 0.</param>
/// <param name="radar">The radar with the CPI's working channels and pulses.</param>
/// <param name="blank">For each cell, whether it holds no data. Null if all do.</param>
/// <param name="cellCount">The cells of a CPI.</param>
internal sealed class PlatformFit(RecordedScenario scenario, int cpi, Radar radar, bool[]? blank, int cellCount)
{
    /// <summary>Where the ridge changes with range, it is fitted to this many cells.</summary>
    private const int CellsOfOneRidge = 64;

    /// <summary>Null unless the setup gives both the speed and the crab angle.</summary>
    public Platform? Given => SpeedMps is { } speed && CrabDeg is { } crab ? new(speed, crab, ElevationDeg) : null;

    private double? SpeedMps => InThisCpi(scenario.Platform.SpeedMps);

    private double? CrabDeg => InThisCpi(scenario.Platform.CrabDeg);

    private double ElevationDeg => scenario.ElevationDegAt(scenario.HasDepressions ? Middle[Middle.Length / 2] : 0);

    /// <summary>The cells with data in the middle of the swath, whose depression is that of the CPI's platform.</summary>
    private int[] Middle => field ??= MiddleOf([.. Enumerable.Range(0, cellCount).Where(cell => blank?[cell] != true)]);

    /// <summary>The cells are asked for only if something is to be fitted.</summary>
    public Platform GivenOrFitted(Func<SplitMatrix> readCells, int threads)
    {
        if (Given is { } given)
        {
            return given;
        }

        var cells = readCells();
        return Fitted(Ridge(cells, () => new(cells, radar, threads)));
    }

    /// <summary>It takes the covariance of the whole swath, unless the ridge changes with range.</summary>
    public RidgeFit Ridge(SplitMatrix cells, Func<SwathCovariance> whole) =>
        new(scenario.HasDepressions ? new(cells.SelectColumns(Middle), radar) : whole(), ElevationDeg);

    public Platform Fitted(RidgeFit ridge) => ridge.Fit(SpeedMps, CrabDeg).Platform;

    private static int[] MiddleOf(int[] cells) => [.. cells.Skip((cells.Length - CellsOfOneRidge) / 2).Take(CellsOfOneRidge)];

    private double? InThisCpi(IReadOnlyList<double> values) => values is [] ? null : values[Math.Min(cpi, values.Count - 1)];
}
