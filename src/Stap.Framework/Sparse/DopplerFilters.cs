namespace Stap.Sparse;

/// <summary>
/// The bins of uniform pulses. G_t takes a virtual steering vector to Σ (M − |l|) e^(j2πlδ) in a bin that is δ away,
/// which is the Fejér kernel sin²(πMδ) / sin²(πδ). So no sum over the lags is needed.
/// </summary>
internal sealed class DopplerFilters(double[] bins, int pulses) : IDopplerFilters
{
    private readonly SplitMatrix centres = Phases(bins, pulses);

    public int Count => centres.Rows;

    public static SplitMatrix Phases(double[] dopplers, int pulses)
    {
        var phases = new SplitMatrix(dopplers.Length, 4, isReal: true);
        for (var i = 0; i < dopplers.Length; i++)
        {
            (phases.Real(0)[i], phases.Real(1)[i]) = double.SinCosPi(dopplers[i]);
            (phases.Real(2)[i], phases.Real(3)[i]) = double.SinCosPi(pulses * dopplers[i]);
        }

        return phases;
    }

    SplitMatrix IDopplerFilters.Phases(double[] dopplers) => Phases(dopplers, pulses);

    public SplitMatrix Respond(SplitMatrix phases, SplitMatrix destination)
    {
        destination.All.SetFejer(pulses, phases.All, centres.All);
        return destination.ClearPadding();
    }
}
