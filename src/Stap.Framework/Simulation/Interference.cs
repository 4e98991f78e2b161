namespace Stap.Simulation;

/// <summary>Scatterers, and their covariance in any domain, without noise or channel errors.</summary>
internal sealed class Interference
{
    private readonly Memo covariances = new();
    private readonly (AtomGrid Grid, double[] Powers)[] groups;

    public Interference(Radar radar, IReadOnlyList<Scatterer> scatterers)
    {
        Radar = radar;
        Scatterers = scatterers;
        groups =
        [
            .. scatterers
                .GroupBy(scatterer => scatterer.DopplerSpread > 0)
                .Select(group => group.Key ? Spread([.. group]) : Sharp([.. group])),
        ];
    }

    public Radar Radar { get; }

    public IReadOnlyList<Scatterer> Scatterers { get; }

    /// <summary>Shared: do not change it.</summary>
    public SplitMatrix Covariance(Domain domain) =>
        covariances.Get(domain, () =>
            groups.Aggregate(new SplitMatrix(domain.Dimension, domain.Dimension, domain.MeasuresPower), (sum, group) =>
                sum.Add(group.Grid.In(domain).Covariance(group.Powers), 1)
            )
        );

    private static (AtomGrid, double[]) Sharp(Scatterer[] scatterers) =>
        (
            AtomGrid.Around([.. scatterers.Select(scatterer => scatterer.Location)], [0]),
            [.. scatterers.Select(scatterer => scatterer.Power)]
        );

    /// <summary>
    /// No domain sees a pulse lag beyond ±(2M − 2), so 4M − 3 spectral lines, weighted by the DFT of the
    /// autocorrelation, stand for any Doppler spectrum exactly.
    /// </summary>
    private (AtomGrid, double[]) Spread(Scatterer[] scatterers)
    {
        var longestLag = 2 * (Radar.Pulses - 1);
        double[] offsets =
        [
            .. Enumerable.Range(-longestLag, (2 * longestLag) + 1).Select(line => line / ((2.0 * longestLag) + 1)),
        ];
        var shapes = scatterers.Select(scatterer => scatterer.DopplerSpread).Distinct().ToDictionary(spread => spread, Shape);
        return (
            AtomGrid.Around([.. scatterers.Select(scatterer => scatterer.Location)], offsets),
            [
                .. scatterers.SelectMany(
                    scatterer => shapes[scatterer.DopplerSpread],
                    (scatterer, share) => scatterer.Power * share
                ),
            ]
        );

        double[] Shape(double spread) =>
            Array.ConvertAll(offsets, offset =>
                (
                    1
                    + (
                        2
                        * Enumerable
                            .Range(1, longestLag)
                            .Sum(lag => Math.Exp(-2 * Math.Pow(Math.PI * spread * lag, 2)) * double.CosPi(2 * offset * lag))
                    )
                ) / offsets.Length
            );
    }
}
