using Stap.Domains;

namespace Stap;

/// <summary>What a radar knows about itself: its nominal array, its waveform and its noise power.</summary>
/// <remarks>
/// A snapshot holds all sensors of the first pulse, then all of the second, and so on. The steering vectors hold for any array
/// and any pulse times, and include a measured response and channel delays. A method that counts on evenly spaced pulses should
/// skip unless <see cref="HasUniformPulses"/>.
/// </remarks>
public sealed class Radar
{
    // Past this many lags between uneven pulses, their tables cost more than they save.
    private const int MostPulseLagsToSum = 512;

    private readonly Memo memo = new();
    private readonly double[] times;
    private readonly ConePlace look = new(0);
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
        Array = array;
        Pulses = pulses;
        PrfHz = prfHz;
        WavelengthM = wavelengthM;
        NoisePower = noisePower;
        SpacingM = spacingM ?? wavelengthM / 2;
        times = [.. Enumerable.Range(0, pulses).Select(pulse => (double)pulse)];
        HasWholePulseTimes = true;
        if (!new[] { PrfHz, WavelengthM, SpacingM, NoisePower }.All(value => value > 0 && double.IsFinite(value)))
        {
            throw new ArgumentException("The PRF, the wavelength, the spacing and the noise power must be positive and finite.");
        }

        Physical = new ElementDomain(this);
    }

    private Radar(Radar like, SensorArray array, double[] times, ConePlace look)
        : this(array, times.Length, like.PrfHz, like.WavelengthM, like.SpacingM, like.NoisePower)
    {
        HasWholePulseTimes = times.All(SensorArray.IsWhole);
        this.times = HasWholePulseTimes ? [.. times.Select(time => Math.Round(time))] : times;
        this.look = look;
    }

    /// <summary>The nominal array.</summary>
    public SensorArray Array { get; }

    /// <summary>The pulses in a coherent processing interval, M.</summary>
    public int Pulses { get; }

    /// <summary>When each pulse is sent, in pulse intervals 1/<see cref="PrfHz"/>, rising from zero.</summary>
    public IReadOnlyList<double> PulseTimes => field ??= times.AsReadOnly();

    /// <summary>Whether the pulse times are whole numbers, as the virtual domains need.</summary>
    public bool HasWholePulseTimes { get; }

    /// <summary>Whether the pulse times are 0, 1, 2…</summary>
    public bool HasUniformPulses => HasWholePulseTimes && Dwell == Pulses;

    /// <summary>The last pulse's time plus one: M for uniform pulses. Its reciprocal is the Doppler resolution.</summary>
    public double Dwell => times[^1] + 1;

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

    /// <summary>The domain of the covariance's means over equal lags, of dimension N_v(2M − 1) for uniform pulses.</summary>
    /// <exception cref="NotApplicableException">The sensors or pulses are not on a lattice, or not ideal.</exception>
    public Domain Virtual => Reuse(DomainKind.Virtual, () => new CoarrayDomain(this, null));

    /// <summary>The domain of the filled uniform array that the contiguous lags stand for.</summary>
    public Domain SmoothedVirtual => Reuse(DomainKind.SmoothedVirtual, () => new SmoothedDomain(this));

    internal Coarray Coarray => field ??= Reuse(typeof(Coarray), () => new Coarray(this));

    /// <summary>The pulse times as a line of samples, for their lags.</summary>
    internal SensorArray PulseLattice =>
        field ??= HasWholePulseTimes
            ? new(times.Select(time => checked((int)time)))
            : throw new NotApplicableException("it needs pulse times that are whole numbers");

    /// <summary>Whether physical covariances are best formed through their lags.</summary>
    internal bool SumsAlongLags =>
        Array.IsOnLattice && (HasUniformPulses || (HasWholePulseTimes && PulseLattice.Lags.Count <= MostPulseLagsToSum));

    /// <summary>The same radar with other pulses. Their times, in pulse intervals, are shifted to start at zero.</summary>
    public Radar WithPulseTimes(IEnumerable<double> pulseTimes)
    {
        double[] given = [.. pulseTimes];
        return given.Length > 0 && given.All(double.IsFinite) && FirstOutOfOrder(given) is null
            ? new(this, Array, [.. given.Select(time => time - given[0])], look)
            : throw new ArgumentException("There must be at least one pulse time, and each later than the one before.");
    }

    /// <summary>The same radar with another array.</summary>
    public Radar WithArray(SensorArray array) => new(this, array, times, look);

    /// <summary>
    /// The radar whose looks lie at a depression below the horizon, in place of on it. The host sets that of the cell under
    /// test. A line of sensors cannot tell depressions apart, so it returns itself.
    /// </summary>
    public Radar LookingDown(double elevationDeg) => Array.IsLinear ? this : new(this, Array, times, new(elevationDeg));

    /// <summary>The virtual domain, reduced to a few <see cref="DopplerBins"/> around a Doppler frequency.</summary>
    public Domain ReducedVirtual(double doppler, int bins) =>
        Reuse((DomainKind.ReducedVirtual, doppler, bins), () => new CoarrayDomain(this, DopplerBins(doppler, bins)));

    /// <summary>The frequencies of some Doppler bins, 1/<see cref="Dwell"/> apart and centred on a Doppler frequency.</summary>
    /// <exception cref="NotApplicableException">There are fewer pulses than bins.</exception>
    public double[] DopplerBins(double doppler, int count) =>
        count <= Pulses
            ? [.. Enumerable.Range(0, count).Select(i => doppler + ((i - ((count - 1) / 2.0)) / Dwell))]
            : throw new NotApplicableException($"{count} Doppler bins need at least {count} pulses");

    /// <summary>The space-time steering vector b(ϖ) ⊗ a(ϑ).</summary>
    public Vector<Complex> Steering(AngleDoppler point) => Physical.Steering(point);

    /// <summary>The temporal steering vectors b(ϖ), as columns.</summary>
    public SplitMatrix TemporalSteering(params ReadOnlySpan<double> dopplers)
    {
        var phases = new SplitMatrix(Pulses, dopplers.Length);
        for (var column = 0; column < dopplers.Length; column++)
        {
            for (var row = 0; row < Pulses; row++)
            {
                (phases.Imaginary(column)[row], phases.Real(column)[row]) = double.SinCosPi(2 * dopplers[column] * times[row]);
            }
        }

        return phases;
    }

    /// <summary>The spatial steering vectors a(ϑ) of looks, as columns.</summary>
    /// <exception cref="NotApplicableException">The channels have delays, so that a depends on the Doppler too.</exception>
    public SplitMatrix SpatialSteering(params ReadOnlySpan<double> spatials) =>
        Array.HasDelays
            ? throw new NotApplicableException("it needs the same beam at all Dopplers, which channel delays rule out")
            : SpatialSteeringAt([.. spatials.ToArray().Select(spatial => new AngleDoppler(0, spatial))]);

    /// <summary>
    /// The spatial steering vectors of points, as columns, with the phase that any channel delays have at each one's Doppler.
    /// A point from <see cref="Ridge"/> keeps its direction.
    /// </summary>
    public SplitMatrix SpatialSteeringAt(params ReadOnlySpan<AngleDoppler> points) => SpatialSteeringAt(points, 1);

    /// <summary>
    /// The direction u of a point times d₀/λ: the cycles of phase in a unit spacing along each axis. For a line of sensors
    /// the last two are zero.
    /// </summary>
    public (double X, double Y, double Z) SpatialFrequencies(AngleDoppler point)
    {
        if (Array.IsLinear)
        {
            return (point.Spatial, 0, 0);
        }

        var (place, most) = (point.Place ?? look, SpacingM / WavelengthM);
        var (sine, cosine) = double.SinCosPi(place.ElevationDeg / 180);
        var forward = Math.Sqrt(Math.Max(0, ((most * cosine) - point.Spatial) * ((most * cosine) + point.Spatial)));
        return (point.Spatial, place.IsBehind ? -forward : forward, -most * sine);
    }

    /// <summary>Where the ground at an azimuth from broadside lies in the angle-Doppler plane.</summary>
    public AngleDoppler Ridge(Platform platform, double azimuthDeg)
    {
        var foreshortening = double.CosPi(platform.ElevationDeg / 180);
        return new(
            DopplerOf(platform.SpeedMps) * foreshortening * double.SinPi((azimuthDeg + platform.CrabDeg) / 180),
            SpacingM / WavelengthM * foreshortening * double.SinPi(azimuthDeg / 180)
        )
        {
            Place = Array.IsLinear ? null : new(platform.ElevationDeg, IsBehind: double.CosPi(azimuthDeg / 180) < 0),
        };
    }

    /// <summary>The Doppler frequency of a closing speed, in cycles per pulse.</summary>
    public double DopplerOf(double speedMps) => 2 * speedMps / PrfHz / WavelengthM;

    /// <summary>The slope β of a side-looking ridge: the unit spacings that the phase centre moves between pulses.</summary>
    public double Slope(Platform platform) => 2 * platform.SpeedMps / PrfHz / SpacingM;

    /// <summary>
    /// The aperture of the equivalent array xₙ + βtₘ that samples a ridge of slope β, in unit spacings: the sum of its
    /// gaps that are no wider than the Nyquist interval. With uneven pulses or off the lattice, a wider gap counts as one
    /// such interval, and the array's depth towards broadside is added.
    /// </summary>
    public double EquivalentAperture(double slope, double nyquist) =>
        (equivalentArray ??= new(this)).Aperture(slope, nyquist + 1e-9);

    /// <summary>Builds a value once for this radar, and so once per scenario. Use the calling component in the key.</summary>
    public T Reuse<T>(object key, Func<T> build) => memo.Get(key, build);

    /// <summary>The index of the first time that is not later than the one before it.</summary>
    internal static int? FirstOutOfOrder(IReadOnlyList<double> times) =>
        Enumerable.Range(1, times.Count - 1).FirstOrDefault(i => times[i] - times[i - 1] <= 1e-6) is > 0 and var index
            ? index
            : null;

    internal Radar With(ArrayResponse? response) => response == Array.Response ? this : WithArray(Array.With(response));

    /// <summary>A point moved along its cone to a depression, unless it has a direction of its own.</summary>
    internal AngleDoppler AtDepression(AngleDoppler point, double elevationDeg) =>
        Array.IsLinear || point.Place is not null ? point : point with { Place = new(elevationDeg) };

    /// <summary>The spatial steering vectors at a multiple of the carrier frequency.</summary>
    internal SplitMatrix SpatialSteeringAt(ReadOnlySpan<AngleDoppler> points, double frequencyRatio)
    {
        var (sensors, phases) = (Array.Nominal.Points, new SplitMatrix(Array.Count, points.Length));
        for (var column = 0; column < points.Length; column++)
        {
            var (x, y, z) = SpatialFrequencies(points[column]);
            for (var row = 0; row < phases.Rows; row++)
            {
                var sensor = sensors[row];
                (phases.Imaginary(column)[row], phases.Real(column)[row]) = double.SinCosPi(
                    2 * frequencyRatio * ((x * sensor.X) + (y * sensor.Y) + (z * sensor.Z))
                );
            }
        }

        Array.Response?.Apply(phases, points);
        return phases;
    }
}
