using Stap.Domains;

namespace Stap;

/// <summary>What a radar knows about itself: its nominal array, its waveform and its noise power.</summary>
/// <remarks>A snapshot holds all sensors of the first pulse, then all of the second, and so on.</remarks>
public sealed class Radar
{
    private readonly Memo memo = new();
    private EquivalentArray? equivalentArray;

    /// <summary>Creates a radar. The unit spacing is half the wavelength if it is not given.</summary>
    public Radar(
        SensorArray array,
        int pulses,
        double prfHz = 4000,
        double wavelengthM = 0.125,
        double? spacingM = null,
        double noisePower = 1
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(pulses);
        (Array, Pulses, PrfHz, WavelengthM, NoisePower) = (array, pulses, prfHz, wavelengthM, noisePower);
        SpacingM = spacingM ?? wavelengthM / 2;
        if (!new[] { PrfHz, WavelengthM, SpacingM, NoisePower }.All(value => value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentException("The PRF, the wavelength, the spacing and the noise power must be positive and finite.");
        }

        Physical = new ElementDomain(this);
    }

    /// <summary>The nominal array.</summary>
    public SensorArray Array { get; }

    /// <summary>The pulses in a coherent processing interval, M.</summary>
    public int Pulses { get; }

    /// <summary>The pulse repetition frequency.</summary>
    public double PrfHz { get; }

    /// <summary>The wavelength in metres.</summary>
    public double WavelengthM { get; }

    /// <summary>The unit spacing d₀ in metres.</summary>
    public double SpacingM { get; }

    /// <summary>The noise power σ² at each sensor and pulse.</summary>
    public double NoisePower { get; }

    /// <summary>The length of a snapshot, NM.</summary>
    public int Dimension => Array.Count * Pulses;

    /// <summary>The domain of the snapshots themselves.</summary>
    public Domain Physical { get; }

    /// <summary>The domain of the covariance's means over equal lags, of dimension N_v(2M − 1).</summary>
    public Domain Virtual => Reuse(DomainKind.Virtual, () => new CoarrayDomain(this, null));

    /// <summary>The domain of the filled uniform array that the contiguous lags stand for.</summary>
    public Domain SmoothedVirtual => Reuse(DomainKind.SmoothedVirtual, () => new SmoothedDomain(this));

    internal Coarray Coarray => field ??= Reuse(typeof(Coarray), () => new Coarray(this));

    /// <summary>The virtual domain, reduced to a few Doppler bins 1/M apart around a Doppler frequency.</summary>
    public Domain ReducedVirtual(double doppler, int bins) =>
        Reuse((DomainKind.ReducedVirtual, doppler, bins), () => new CoarrayDomain(this, DopplerBins(doppler, bins)));

    /// <summary>The frequencies of <paramref name="count"/> Doppler bins, 1/M apart and centred on a Doppler frequency.</summary>
    /// <exception cref="NotApplicableException">There are fewer pulses than bins.</exception>
    public double[] DopplerBins(double doppler, int count) =>
        count <= Pulses
            ? [.. Enumerable.Range(0, count).Select(i => doppler + ((i - ((count - 1) / 2.0)) / Pulses))]
            : throw new NotApplicableException($"{count} Doppler bins need at least {count} pulses");

    /// <summary>The space-time steering vector b(ϖ) ⊗ a(ϑ).</summary>
    public Vector<Complex> Steering(AngleDoppler point) => Physical.Steering(point);

    /// <summary>The temporal steering vectors b(ϖ), as columns.</summary>
    public SplitMatrix TemporalSteering(params ReadOnlySpan<double> dopplers) =>
        Phases([.. Enumerable.Range(0, Pulses)], dopplers);

    /// <summary>The spatial steering vectors a(ϑ), as columns.</summary>
    public SplitMatrix SpatialSteering(params ReadOnlySpan<double> spatials) => Phases(Array.Positions, spatials);

    /// <summary>Where the ground at an azimuth from broadside lies in the angle-Doppler plane.</summary>
    public AngleDoppler Ridge(Platform platform, double azimuthDeg)
    {
        var foreshortening = double.CosPi(platform.ElevationDeg / 180);
        return new(
            DopplerOf(platform.SpeedMps) * foreshortening * double.SinPi((azimuthDeg + platform.CrabDeg) / 180),
            SpacingM / WavelengthM * foreshortening * double.SinPi(azimuthDeg / 180)
        );
    }

    /// <summary>The Doppler frequency of a closing speed, in cycles per pulse.</summary>
    public double DopplerOf(double speedMps) => 2 * speedMps / PrfHz / WavelengthM;

    /// <summary>The slope β of a side-looking ridge: the unit spacings that the phase centre moves between pulses.</summary>
    public double Slope(Platform platform) => 2 * platform.SpeedMps / PrfHz / SpacingM;

    /// <summary>
    /// The aperture of the equivalent array dₙ + βm that samples a ridge of slope β, in unit spacings: the sum of its
    /// gaps that are no wider than the Nyquist interval.
    /// </summary>
    public double EquivalentAperture(double slope, double nyquist) =>
        (equivalentArray ??= new(Array, Pulses)).Aperture(Math.Abs(slope), nyquist + 1e-9);

    /// <summary>Builds a value once for this radar, and so once per scenario. Use the calling component in the key.</summary>
    public T Reuse<T>(object key, Func<T> build) => memo.Get(key, build);

    private static SplitMatrix Phases(IReadOnlyList<int> offsets, ReadOnlySpan<double> frequencies)
    {
        var phases = new SplitMatrix(offsets.Count, frequencies.Length);
        for (var column = 0; column < frequencies.Length; column++)
        {
            for (var row = 0; row < offsets.Count; row++)
            {
                (phases.Imaginary(column)[row], phases.Real(column)[row]) = double.SinCosPi(
                    2 * frequencies[column] * offsets[row]
                );
            }
        }

        return phases;
    }
}
