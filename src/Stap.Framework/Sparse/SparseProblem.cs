using Stap.Domains;
using Stap.Sparse;

namespace Stap;

/// <summary>Measurements Y ≈ Ψ X to be explained by few rows of X. Treat all of it as read-only.</summary>
public sealed class SparseProblem
{
    private readonly Func<SplitMatrix>? noiseMean;
    private readonly Lazy<int> rank;

    /// <summary>Creates a problem whose coefficients are amplitudes. A Math.NET matrix may be passed.</summary>
    public SparseProblem(SparseDictionary dictionary, SplitMatrix measurements, double noisePower, int rank)
        : this(dictionary, measurements, noisePower, new(rank), null) { }

    private SparseProblem(
        SparseDictionary dictionary,
        SplitMatrix measurements,
        double noisePower,
        Lazy<int> rank,
        Func<SplitMatrix>? noiseMean
    )
    {
        if (dictionary is null || dictionary.Count == 0 || dictionary.Dimension != measurements.Rows)
        {
            throw new ContractException(
                $"the dictionary has {dictionary?.Count ?? 0} atoms of length {dictionary?.Dimension ?? 0}, "
                    + $"but needs at least one of length {measurements.Rows}"
            );
        }

        Dictionary = dictionary;
        RawMeasurements = measurements;
        NoisePower = noisePower;
        this.rank = rank;
        this.noiseMean = noiseMean;
    }

    private SparseProblem(SparseProblem posed, SparseDictionary dictionary)
    {
        Dictionary = dictionary;
        Domain = posed.Domain;
        Posed = posed;
        RawMeasurements = posed.RawMeasurements;
        NoisePower = posed.NoisePower;
        rank = posed.rank;
        noiseMean = posed.noiseMean;
        Seed = posed.Seed;
    }

    /// <summary>The atoms Ψ.</summary>
    public SparseDictionary Dictionary { get; }

    /// <summary>The space of the atoms and the measurements, or null if the problem was made from bare matrices.</summary>
    public Domain? Domain { get; private init; }

    /// <summary>The measurements Y, one to a column, with the mean of the noise taken off.</summary>
    public Matrix<Complex> Measurements => field ??= SplitMeasurements.ToMatrix();

    /// <summary><see cref="Measurements"/>, for fast paths.</summary>
    public SplitMatrix SplitMeasurements => field ??= noiseMean is null ? RawMeasurements : RawMeasurements - noiseMean();

    /// <summary>The measurements with the mean of the noise, σ²Ge₀ in the virtual domains, still in them.</summary>
    public SplitMatrix RawMeasurements { get; }

    /// <summary>The variance of the noise in each element of a measurement.</summary>
    public double NoisePower { get; }

    /// <summary>The estimated clutter rank: how many atoms a greedy solver should take.</summary>
    public int Rank => rank.Value;

    /// <summary>
    /// Whether there is one measurement whose coefficients are the atoms' powers, real and not negative, as in the
    /// virtual domains. Otherwise they are complex amplitudes, and an atom's power is their mean square.
    /// </summary>
    public bool CoefficientsArePowers => noiseMean is not null;

    /// <summary>For a solver that draws random numbers: <see cref="TrainingData.Seed"/>, or 0 for bare matrices.</summary>
    public long Seed { get; private init; }

    internal int? RankIfUsed => rank.IsValueCreated ? rank.Value : null;

    /// <summary>The problem from which a solver made this one with atoms of its own, if it did.</summary>
    internal SparseProblem? Posed { get; }

    private Domain RequiredDomain =>
        Domain ?? throw new NotApplicableException("it needs steering vectors, which a problem of bare matrices does not have");

    /// <summary>The problem that training data pose in a domain. The rank is estimated only if it is asked for.</summary>
    public static SparseProblem In(
        Domain domain,
        SparseDictionary dictionary,
        TrainingData training,
        IClutterRankEstimator estimator
    )
    {
        var rank = new Lazy<int>(() => domain.WholeRank(domain.View(training).RankBy(estimator)));
        var noise = domain.Radar.NoisePower;
        if (domain is not CoarrayDomain coarray)
        {
            var snapshots = Compressed(domain.View(training));
            return new(dictionary, snapshots, noise, rank, null) { Domain = domain, Seed = training.Seed };
        }

        // The noise in a virtual snapshot is its cross terms with the interference: about 2 P σ² / L in a mean over n pairs.
        var snapshot = domain.Measure(training);
        var pairs =
            (double)domain.Radar.Dimension
            * domain.Radar.Dimension
            / (domain.Radar.Coarray.Space.Count * domain.Radar.Coarray.Time.Count);
        var power = Math.Max(noise, training.LagMeans[0, 0].Real);
        var variance = 2 * power * noise * coarray.NoiseGain / (pairs * training.Count);
        return new(dictionary, snapshot, variance, rank, coarray.NoiseMean) { Domain = domain, Seed = training.Seed };
    }

    /// <summary>The atom at any point of the angle-Doppler plane, on the dictionary's grid or off it.</summary>
    /// <exception cref="NotApplicableException">The problem has no <see cref="Domain"/>.</exception>
    public SplitMatrix Steering(AngleDoppler point) => RequiredDomain.SplitSteering(point);

    /// <summary>
    /// The same problem with the steering vectors of these points as its dictionary. An off-grid solver returns a
    /// solution of it, and weight rules and pictures then use those atoms.
    /// </summary>
    /// <exception cref="NotApplicableException">The problem has no <see cref="Domain"/>.</exception>
    public SparseProblem WithAtomsAt(IReadOnlyList<AngleDoppler> points) =>
        WithAtoms([.. points.Select(Steering)], [.. points.Select(point => (AngleDoppler?)point)]);

    /// <summary><see cref="WithAtomsAt"/> for atoms that need not be steering vectors.</summary>
    /// <param name="atoms">One column for each atom, as long as a measurement.</param>
    /// <param name="locations">Where each atom lies, if that is known.</param>
    public SparseProblem WithAtoms(IReadOnlyList<SplitMatrix> atoms, IReadOnlyList<AngleDoppler?>? locations = null) =>
        new(Posed ?? this, new SolverAtoms(Dictionary, atoms, locations));

    /// <summary>Solvers see snapshots only through their covariance, so a square root of it can replace many of them.</summary>
    private static SplitMatrix Compressed(TrainingData training)
    {
        if (training.Count <= training.Radar.Dimension)
        {
            return training.SplitSnapshots;
        }

        var loading = CholeskyFactor.SafeLoading(training.SplitCovariance, 1e-12 * training.Radar.NoisePower);
        return new CholeskyFactor(training.SplitCovariance, loading).Lower.Scale(Math.Sqrt(training.Radar.Dimension));
    }
}
