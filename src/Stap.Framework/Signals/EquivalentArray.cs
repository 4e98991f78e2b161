namespace Stap;

/// <summary>The positions dₙ + βm at which sensors and pulses together sample the clutter along one direction.</summary>
internal sealed class EquivalentArray(SensorArray array, int pulses)
{
    private const int MostBins = 256;

    private readonly double[] sensors = [.. array.Positions.Order().Select(position => (double)position)];

    /// <summary>The sum of the gaps between neighbours that are at most <paramref name="widestGap"/>, for β ≥ 0.</summary>
    public double Aperture(double slope, double widestGap)
    {
        if (slope <= widestGap)
        {
            return OfRuns(slope * (pulses - 1), widestGap);
        }

        if (slope > array.Aperture + widestGap)
        {
            return pulses * OfRuns(0, widestGap);
        }

        var bins = ((array.Aperture + (slope * (pulses - 1))) / widestGap) + 2;
        return bins <= MostBins ? ByBinning(slope, widestGap, (int)bins) : BySorting(slope, widestGap);
    }

    /// <summary>Each sensor's pulses form one unbroken run of this length.</summary>
    private double OfRuns(double length, double widestGap)
    {
        var aperture = length;
        for (var i = 1; i < sensors.Length; i++)
        {
            var step = sensors[i] - sensors[i - 1];
            aperture += step - length <= widestGap ? step : length;
        }

        return aperture;
    }

    // Within a bin as wide as the widest gap, every gap counts, so only each bin's extremes matter and nothing is sorted.
    private double ByBinning(double slope, double widestGap, int bins)
    {
        Span<double> least = stackalloc double[bins],
            most = stackalloc double[bins];
        least.Fill(double.PositiveInfinity);
        var perGap = 1 / widestGap;
        foreach (var sensor in sensors)
        {
            for (var pulse = 0; pulse < pulses; pulse++)
            {
                var position = sensor + (slope * pulse);
                var bin = double.ConvertToIntegerNative<int>(position * perGap);
                (least[bin], most[bin]) = (double.MinNative(least[bin], position), double.MaxNative(most[bin], position));
            }
        }

        double aperture = 0,
            reached = 0;
        for (var bin = 0; bin < bins; bin++)
        {
            if (least[bin] <= most[bin])
            {
                aperture += most[bin] - (least[bin] - reached <= widestGap ? reached : least[bin]);
                reached = most[bin];
            }
        }

        return aperture;
    }

    private double BySorting(double slope, double widestGap)
    {
        var positions = new double[sensors.Length * pulses];
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = sensors[i % sensors.Length] + (slope * (i / sensors.Length));
        }

        Array.Sort(positions);
        return positions.Zip(positions.Skip(1), (left, right) => right - left).Where(gap => gap <= widestGap).Sum();
    }
}
