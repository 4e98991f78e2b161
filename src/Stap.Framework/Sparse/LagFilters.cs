using Stap.Domains;

namespace Stap.Sparse;

/// <summary>The bins of uneven pulses have no closed form, so their response is the product with G_t transposed.</summary>
internal sealed class LagFilters(LagAxis time, SplitMatrix reduction) : IDopplerFilters
{
    public int Count => reduction.Columns;

    public SplitMatrix Phases(double[] dopplers) => time.SteeringRows(dopplers);

    public SplitMatrix Respond(SplitMatrix phases, SplitMatrix destination)
    {
        destination.All.SetProduct(phases.All, reduction.All);
        return destination;
    }
}
