namespace Stap.Plugins.RobustSbl;

/// <summary>
/// R = (I ⊗ C)(Σ spectra)(I ⊗ C)ᴴ + I ⊗ Φ + (1 + floor) I, in units of the noise power, with the three kinds of step that
/// fit it to the training data.
/// </summary>
internal sealed class InterferenceModel(Geometry geometry, Sample sample)
{
    // A high floor hides every misfit at first, and lets them show as it sinks, the largest first.
    private const double StartingFloorOverPower = 0.1;
    private const double LeastFloor = 0.01;

    // The shares of a Gauss-Newton step that are tried, until one lowers the cost.
    private static readonly double[] StepShares = [1, 0.3, 0.05, 0];

    private readonly PulseLags lags = geometry.Lags;
    private readonly List<Spectrum> spectra = [];

    // New memory for each factor would cost more than finding it.
    private readonly Lazy<SplitMatrix> factorStorage = new(() => new(geometry.Radar.Dimension, geometry.Radar.Dimension));

    private JammerField? jammers;
    private double floor = StartingFloorOverPower * sample.Power;
    private SplitMatrix? sources;
    private Likelihood? likelihood;

    public FittedArray Array { get; } = new(geometry);

    public IReadOnlyList<Spectrum> Spectra => spectra;

    public Likelihood Likelihood => likelihood ??= new(lags, Table(), sample);

    public void Add(Spectrum spectrum)
    {
        spectrum.SeeThrough(Array);
        Change(() => spectra.Add(spectrum));
    }

    public void AddJammers() =>
        Change(() => jammers = new(sample.Snapshots.SpatialCovariance(geometry.Sensors.Length), lags.Times.Count, sample.Count));

    /// <summary>R.</summary>
    public SplitMatrix Covariance() => lags.Expand(Table());

    /// <summary>The Cholesky factor of R, which lasts until the next call.</summary>
    public CholeskyFactor Factor() => Likelihood.Factor(factorStorage);

    /// <summary>Moves all powers up the likelihood.</summary>
    public void Reweigh()
    {
        var (found, expected) = (Likelihood.Found, Likelihood.Expected);
        var back = Array.Mixing().Adjoint();
        var foundAtSources = lags.Sandwich(back, found);
        var expectedAtSources = lags.Sandwich(back, expected);
        var (foundMean, expectedMean) = (lags.MeanAtLagZero(found), lags.MeanAtLagZero(expected));
        Change(() =>
        {
            spectra.ForEach(spectrum => spectrum.Learn(foundAtSources, expectedAtSources));
            jammers?.Learn(foundMean, expectedMean);
            floor = Math.Max(LeastFloor, floor * Trace(foundMean) / Trace(expectedMean));
        });
    }

    /// <summary>Multiplies the velocity, as the complex number x + iy, by the likeliest of some factors.</summary>
    public void Search(RidgeSpectrum ridge, IEnumerable<Complex> factors)
    {
        var start = new Complex(ridge.Velocity.Values[0].Real, ridge.Velocity.Values[1].Real);
        var likeliest = factors.MinBy(factor =>
        {
            Change(() => ridge.MoveTo(start * factor));
            return Likelihood.Misfit;
        });
        Change(() => ridge.MoveTo(start * likeliest));
    }

    /// <summary>Moves a ridge's velocity, the array or both, by as much of a Gauss-Newton step as helps.</summary>
    public void Adjust(RidgeSpectrum? ridge, bool calibrates, bool learnsPriors)
    {
        if ((ridge is null && !calibrates) || spectra.Count == 0)
        {
            return;
        }

        var unknowns = Sensitivities(ridge, calibrates);
        var step = new GaussNewton(unknowns, Factor(), geometry.Sensors.Length, sample.Count, echoPower: Sources()[0, 0].Real);
        double Cost() => (sample.Count * Likelihood.Misfit) + step.Penalty;
        var before = Cost();
        foreach (var share in StepShares)
        {
            Move(ridge, () => step.Take(share));
            if (Cost() <= before)
            {
                break;
            }
        }

        if (learnsPriors)
        {
            step.LearnPriors();
        }
    }

    /// <summary>Changes the unknowns of the array or of a ridge's velocity, and has the spectra follow.</summary>
    public void Move(RidgeSpectrum? ridge, Action changeUnknowns) =>
        Change(() =>
        {
            changeUnknowns();
            spectra.ForEach(spectrum => spectrum.SeeThrough(Array));
            ridge?.FollowVelocity();
        });

    public Sensitivity[] Sensitivities(RidgeSpectrum? ridge, bool calibrates)
    {
        var fit = new Linearisation(lags, Likelihood, Array.Mixing());
        Signals Weighted(Func<Point, double> weight) => fit.SignalsOf(Sum(spectrum => spectrum.Table(weight)));
        return
        [
            .. calibrates ? Array.Sensitivities(fit.SignalsOf(Sources()), Weighted) : [],
            .. ridge?.Sensitivities(fit, alone: !calibrates) ?? [],
        ];
    }

    private static double Trace(SplitMatrix matrix) => Enumerable.Range(0, matrix.Rows).Sum(i => matrix[i, i].Real);

    /// <summary>Every change to the model goes through here, so that its likelihood is never stale.</summary>
    private void Change(Action change)
    {
        change();
        sources = null;
        likelihood = null;
    }

    /// <summary>R as a table of <see cref="PulseLags"/>.</summary>
    private SplitMatrix Table()
    {
        var table = lags.Sandwich(Array.Mixing(), Sources());
        if (jammers is not null)
        {
            lags.AddAtLagZero(table, jammers.Covariance);
        }

        return table.AddToDiagonal(lags.SafeLoading(table, 1 + floor));
    }

    private SplitMatrix Sources() => sources ??= Sum(spectrum => spectrum.Table());

    private SplitMatrix Sum(Func<Spectrum, SplitMatrix> tableOf) =>
        spectra.Aggregate(lags.NewTable(), (sum, spectrum) => sum.Add(tableOf(spectrum), 1));
}
