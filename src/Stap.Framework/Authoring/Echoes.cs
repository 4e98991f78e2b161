namespace Stap.Authoring;

/// <summary>What the ground's echoes show of a file's layout: they return from pulse to pulse and in every channel.</summary>
/// <remarks>Samples are indexed by channel, pulse and cell. Noise alone shows nothing.</remarks>
internal static class Echoes
{
    /// <summary>Echoes that correlate more than this hardly change.</summary>
    public const double Steady = 0.5;

    private const int MostPulses = 256;
    private const int LeastCells = 8;
    private const int ComparedCells = 4096;

    /// <summary>Whether two blocks are channels that heard the same pulses, and not CPIs that follow one another.</summary>
    public static bool AreSimultaneous(Complex[][][] one, Complex[][][] two)
    {
        if (one is [] || two is [] || one[0][0].Length < 4 * LeastCells)
        {
            return false;
        }

        // A moving array hears in one channel what its neighbour heard a pulse before. Echoes that do not change from the
        // first pulse to the last would also return in the next CPI, and so prove nothing.
        var pulses = one[0].Length;
        var shared = (
            from a in one
            from b in two
            from lag in Enumerable.Range(-1, 3)
            where Math.Abs(lag) < pulses
            select Enumerable
                .Range(Math.Max(0, -lag), pulses - Math.Abs(lag))
                .Average(pulse => Coherence(a[pulse], b[pulse + lag]))
        ).Max();
        return shared > 0.6 && (pulses == 1 || one.Average(channel => Coherence(channel[0], channel[^1])) < Steady);
    }

    /// <summary>
    /// Whether a scene that stands still looks different in two blocks, as it does from two transmitters. The next CPI would
    /// show it as it was.
    /// </summary>
    public static bool AreOtherViews(Complex[][][] one, Complex[][][] two)
    {
        const double ClearlyLess = 0.9;
        if (one is [] || two is [] || one[0][0].Length < 4 * LeastCells)
        {
            return false;
        }

        var lasting = one.Average(channel => Coherence(channel[0], channel[^1]));
        return lasting > Steady && one.Zip(two, (a, b) => Coherence(a[0], b[0])).Average() < ClearlyLess * lasting;
    }

    /// <summary>
    /// The mean power along the last index over its geometric mean, in dB. Pulses are all alike, whereas gains make channels
    /// differ, and the scene or the sweep makes cells differ.
    /// </summary>
    public static double UnevennessDb(Complex[][][] samples)
    {
        Complex[][] lines = [.. samples.SelectMany(each => each)];
        double[] powers = [.. (lines.FirstOrDefault() ?? []).Select((_, at) => PowerAt(at))];
        return powers is [] ? 0 : Decibels.FromPower(powers.Average()) - powers.Average(Decibels.FromPower);

        double PowerAt(int at) => lines.Sum(line => Math.Pow(line[at].Magnitude, 2));
    }

    /// <summary>The correlation of neighbours along the last index, mean included: near 1 for a still radar's pulses.</summary>
    public static double Steadiness(Complex[][][] samples)
    {
        var (product, energy) = (Complex.Zero, 0.0);
        foreach (var line in samples.SelectMany(each => each))
        {
            for (var at = 1; at < line.Length; at++)
            {
                product += line[at] * Complex.Conjugate(line[at - 1]);
                energy += Math.Pow(line[at].Magnitude, 2);
            }
        }

        return product.Magnitude / energy;
    }

    /// <summary>The numbers of pulses into which a run of samples could be cut.</summary>
    public static IEnumerable<int> PulseCounts(int samples) =>
        Enumerable.Range(1, Math.Clamp(samples / LeastCells, 1, MostPulses)).Where(count => samples % count == 0);

    /// <summary>The pulses in a run of so many samples, from the start of it in some channels. Null if nothing repeats.</summary>
    public static int? Pulses(int samples, Complex[][] channels)
    {
        // Twice the true period repeats too, but then so does half of that.
        (int Pulses, double Contrast)[] tried =
        [
            .. PulseCounts(samples)
                .Where(count => count > 1 && channels is [var first, ..] && first.Length - (samples / count) >= 16 * LeastCells)
                .Select(count => (count, Likeness(samples / count) - Likeness(samples / count / 2))),
        ];
        var least = Math.Max(0.25, tried.Select(each => each.Contrast / 2).DefaultIfEmpty().Max());
        return tried.Where(each => each.Contrast >= least).Max(each => (int?)each.Pulses);

        double Likeness(int lag)
        {
            var length = Math.Min(channels[0].Length - lag, ComparedCells);
            return channels.Max(a => channels.Max(b => Coherence(a.AsSpan(0, length), b.AsSpan(lag, length))));
        }
    }

    /// <summary>The magnitude of the correlation coefficient, to which a receiver's offset adds nothing.</summary>
    private static double Coherence(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b)
    {
        var (meanA, meanB) = (Mean(a), Mean(b));
        var product = Complex.Zero;
        var energyA = 0.0;
        var energyB = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            var (x, y) = (a[i] - meanA, b[i] - meanB);
            product += x * Complex.Conjugate(y);
            energyA += (x * Complex.Conjugate(x)).Real;
            energyB += (y * Complex.Conjugate(y)).Real;
        }

        return product.Magnitude / Math.Sqrt(energyA * energyB) is var ratio && double.IsFinite(ratio) ? ratio : 0;
    }

    private static Complex Mean(ReadOnlySpan<Complex> samples)
    {
        var sum = Complex.Zero;
        foreach (var sample in samples)
        {
            sum += sample;
        }

        return sum / samples.Length;
    }
}
