namespace Stap;

/// <summary>The real interference and array errors of a trial. Only metrics and clairvoyant bounds are given it.</summary>
public sealed class Truth
{
    private readonly Interference interference;
    private readonly SplitMatrix? coupling;
    private readonly SplitMatrix? channelGains;
    private readonly SplitMatrix? pulseGains;
    private readonly Memo memo = new();

    internal Truth(
        Interference interference,
        Platform platform,
        SplitMatrix? coupling,
        SplitMatrix? channelGains = null,
        SplitMatrix? pulseGains = null
    )
    {
        this.interference = interference;
        this.coupling = coupling;
        this.channelGains = channelGains;
        this.pulseGains = pulseGains;
        Platform = platform;
    }

    /// <summary>The nominal radar.</summary>
    public Radar Radar => interference.Radar;

    /// <summary>The true motion.</summary>
    public Platform Platform { get; }

    /// <summary>The clutter and the jammers in the cell under test.</summary>
    public IReadOnlyList<Scatterer> Scatterers => interference.Scatterers;

    private bool IsArrayIdeal => coupling is null && channelGains is null && pulseGains is null && interference.Placed == Radar;

    /// <summary>What the coupling, and then the channels, do to the sensors' signals.</summary>
    private SplitMatrix Mixing =>
        field ??= (channelGains is null ? null : Radar.Physical.SpatialDistortion(channelGains), coupling) switch
        {
            ({ } gains, { } between) => gains * between,
            var (gains, between) => gains ?? between ?? SplitMatrix.Identity(Radar.Array.Count),
        };

    /// <summary>A copy of the covariance of interference and noise that scores a domain.</summary>
    public Matrix<Complex> Covariance(Domain domain) => SplitCovariance(domain).ToMatrix();

    /// <summary>The response to a unit target, with the coupling and all errors of the sensors, channels and pulses.</summary>
    public Vector<Complex> Steering(Domain domain, AngleDoppler target) => SplitSteering(domain, target).ToVector();

    /// <summary>R⁻¹v.</summary>
    public Vector<Complex> OptimumWeights(Domain domain, AngleDoppler target) => Optimum(domain, target).Weights.ToVector();

    /// <summary>vᴴR⁻¹v: the greatest SINR in a domain at unit target power, as a ratio.</summary>
    public double OptimumSinr(Domain domain, AngleDoppler target) => Optimum(domain, target).Sinr;

    /// <summary>|wᴴv|² / wᴴRw in the design's domain at unit target power, as a ratio.</summary>
    public double Sinr(FilterDesign design, AngleDoppler target)
    {
        SplitMatrix weights = design.Weights;
        var steering = IsArrayIdeal ? design.Domain.SharedSteering(target) : SplitSteering(design.Domain, target);
        var gain = weights.Dot(steering).Magnitude;
        return gain == 0 ? 0 : gain * gain / weights.Dot(SplitCovariance(design.Domain) * weights).Real;
    }

    /// <summary>Shared: do not change it.</summary>
    internal SplitMatrix SplitCovariance(Domain domain) => memo.Get(domain, () =>
        {
            if (pulseGains is null)
            {
                return Received(interference, domain) + domain.NoiseCovariance();
            }

            var echoes = memo.Get((domain.Unreduced, nameof(Received)), () => Received(interference.Echoes, domain.Unreduced));
            var jamming = interference.Jamming.Scatterers.Count == 0 ? null : Received(interference.Jamming, domain);
            var covariance = Modulate(domain, Modulate(domain, echoes).Adjoint()) + domain.NoiseCovariance();
            return jamming is null ? covariance : covariance + jamming;
        });

    internal SplitMatrix SplitSteering(Domain domain, AngleDoppler target) =>
        pulseGains is null ? Received(target, domain) : Modulate(domain, Received(target, domain.Unreduced));

    internal Truth With(SplitMatrix? channels, SplitMatrix? pulses) => new(interference, Platform, coupling, channels, pulses);

    internal CholeskyFactor Factor(Domain domain) =>
        memo.Get((domain, nameof(Factor)), () => new CholeskyFactor(SplitCovariance(domain)));

    /// <summary>The eigenvalues of the physical covariance, largest first.</summary>
    internal IReadOnlyList<double> Eigenvalues =>
        memo.Get(nameof(Eigenvalues), () => new Eigensystem(SplitCovariance(Radar.Physical)).Values);

    /// <summary>Applies the channel errors to each column, after any coupling, which needs the physical domain.</summary>
    internal SplitMatrix Distort(Domain domain, SplitMatrix columns)
    {
        if (channelGains is null && coupling is null)
        {
            return columns;
        }

        var spatial = domain.Kind == DomainKind.Physical
            ? Mixing
            : memo.Get((domain, nameof(Distort)), () => domain.SpatialDistortion(channelGains!));
        return (spatial * columns.Reshape(spatial.Rows, columns.Rows / spatial.Rows * columns.Columns)).Reshape(
            columns.Rows,
            columns.Columns
        );
    }

    /// <summary>Applies the pulse errors to columns of echoes, given in <see cref="Domain.Unreduced"/>.</summary>
    internal SplitMatrix Modulate(Domain domain, SplitMatrix echoes)
    {
        if (pulseGains is null)
        {
            return echoes;
        }

        // Time runs slowest, so in the adjoint each pulse or lag is one long column.
        var temporal = memo.Get((domain, nameof(Modulate)), () => domain.TemporalDistortion(pulseGains));
        var byTime = echoes.Adjoint().Reshape(echoes.Columns * (echoes.Rows / temporal.Columns), temporal.Columns);
        return byTime.TimesAdjoint(temporal).Reshape(echoes.Columns, domain.Dimension).Adjoint();
    }

    /// <summary>Builds a value once for all trials that share this truth.</summary>
    internal T Reuse<T>(object key, Func<T> build) => memo.Get(key, build);

    /// <summary>The covariance of some sources after the coupling and the channels. It may be shared.</summary>
    private SplitMatrix Received(Interference sources, Domain domain)
    {
        // Only channel gains act on the lags by themselves. All else needs each source's own response.
        if (domain.Kind != DomainKind.Physical && (coupling is not null || !sources.IsIdeal))
        {
            return sources.Covariance(domain, Mixing);
        }

        var clean = sources.Covariance(domain);
        return channelGains is null && coupling is null ? clean : Distort(domain, Distort(domain, clean).Adjoint());
    }

    private SplitMatrix Received(AngleDoppler target, Domain domain) =>
        coupling is null && interference.Placed == Radar
            ? Distort(domain, domain.SplitSteering(target))
            : domain.Dictionary(AtomGrid.Around([target], [0]), Mixing * interference.Placed.SpatialSteeringAt(target)).Atom(0);

    private (SplitMatrix Weights, double Sinr) Optimum(Domain domain, AngleDoppler target) => memo.Get((domain, target), () =>
        {
            var steering = SplitSteering(domain, target);
            var weights = Factor(domain).Solve(steering);
            return (weights, steering.Dot(weights).Real);
        });
}
