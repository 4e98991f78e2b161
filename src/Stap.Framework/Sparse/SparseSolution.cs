namespace Stap;

/// <summary>A solver's estimate of the clutter. It gives powers and a subspace, whichever of them the solver found.</summary>
public sealed class SparseSolution
{
    /// <summary>What to give as <see cref="Iterations"/> if they are not known. Their metric is then skipped.</summary>
    public const int Uncounted = -1;

    // Directions weaker than this, next to the strongest, are rounding error.
    private const double RelativeFloor = 1e-13;

    private readonly IReadOnlyList<int>? chosen;
    private IReadOnlyList<double>? powers;
    private Subspace? subspace;

    private SparseSolution(SparseProblem problem, IReadOnlyList<int>? chosen, int iterations, bool converged)
    {
        Problem = problem;
        this.chosen = chosen;
        Iterations = iterations;
        Converged = converged;
    }

    /// <summary>
    /// The problem that was solved. If the solver made atoms of its own, they are this problem's dictionary. So read
    /// <see cref="Powers"/> and <see cref="Atoms"/> against it, and not against the dictionary that the solver was given.
    /// </summary>
    public SparseProblem Problem { get; }

    /// <summary>How many iterations the solver took, or <see cref="Uncounted"/>.</summary>
    public int Iterations { get; }

    /// <summary>Whether the solver met its stopping rule before running out of iterations.</summary>
    public bool Converged { get; }

    /// <summary>The coefficients X, if the solver gave them.</summary>
    public SplitMatrix? Coefficients { get; private init; }

    /// <summary>The power of each atom. For chosen atoms it comes from their least-squares fit.</summary>
    public IReadOnlyList<double> Powers => powers ??= FittedPowers(chosen!);

    /// <summary>The atoms in the order chosen, or else those with any power, strongest first.</summary>
    public IReadOnlyList<int> Atoms =>
        field ??= chosen ?? [.. Enumerable.Range(0, Powers.Count).Where(i => Powers[i] > 0).OrderByDescending(i => Powers[i])];

    /// <summary>
    /// The span of the chosen atoms, or else of the <see cref="SparseProblem.Rank"/> leading eigenvectors of
    /// <see cref="Covariance"/>.
    /// </summary>
    public Subspace Subspace => subspace ??= chosen is null ? LeadingSubspace() : SpanOf(chosen);

    /// <summary>Whether a greedy solver chose the <see cref="Atoms"/>, so that the powers are only a fit to them.</summary>
    internal bool AtomsWereChosen => chosen is not null;

    /// <summary>A solution from one finite power of at least zero for each atom.</summary>
    public static SparseSolution FromPowers(
        SparseProblem problem,
        IReadOnlyList<double> powers,
        int iterations = 1,
        bool converged = true
    ) => new(problem, null, iterations, converged) { powers = Checked(problem, powers) };

    /// <summary>
    /// A solution from X, with a row for each atom and a column for each measurement. A Math.NET matrix may be passed.
    /// </summary>
    public static SparseSolution FromCoefficients(
        SparseProblem problem,
        SplitMatrix coefficients,
        int iterations = 1,
        bool converged = true
    ) =>
        new(problem, null, iterations, converged)
        {
            powers = Checked(problem, PowersOf(problem, coefficients)),
            Coefficients = coefficients,
        };

    /// <summary>
    /// A solution from the atoms that a greedy solver chose, and their span if it has built that anyway. If it moved them
    /// off the grid, use <see cref="FromPoints"/>.
    /// </summary>
    public static SparseSolution FromAtoms(SparseProblem problem, IReadOnlyList<int> atoms, Subspace? span = null) =>
        atoms.All(atom => atom >= 0 && atom < problem.Dictionary.Count)
            ? new(problem, atoms, atoms.Count, converged: true) { subspace = span }
            : throw new ContractException("the solver chose an atom that the dictionary does not have");

    /// <summary>
    /// A solution from the points that an off-grid solver chose. One that also knows their powers passes
    /// <see cref="SparseProblem.WithAtomsAt"/> to <see cref="FromPowers"/> instead.
    /// </summary>
    public static SparseSolution FromPoints(SparseProblem problem, IReadOnlyList<AngleDoppler> points) =>
        FromAtoms(problem.WithAtomsAt(points), [.. Enumerable.Range(0, points.Count)]);

    /// <summary>A new copy of Ψ diag(p) Ψᴴ.</summary>
    public SplitMatrix Covariance() => Problem.Dictionary.Covariance([.. Powers]);

    /// <summary>Whether this answers the problem, with its atoms or with the solver's own.</summary>
    internal bool Solves(SparseProblem problem) => Problem == problem || Problem.Posed == (problem.Posed ?? problem);

    private static IReadOnlyList<double> Checked(SparseProblem problem, IReadOnlyList<double> powers) =>
        powers.Count != problem.Dictionary.Count
            ? throw new ContractException($"the solver returned {powers.Count} values for {problem.Dictionary.Count} atoms")
        : !powers.All(double.IsFinite)
            ? throw new ContractException("the solver returned a power that is NaN or infinite") { IsNotFinite = true }
        : powers.Any(power => power < 0) ? throw new ContractException("the solver returned a power below zero")
        : powers;

    private static double[] PowersOf(SparseProblem problem, SplitMatrix coefficients) =>
        Array.ConvertAll(coefficients.RowEnergies(), energy =>
            problem.CoefficientsArePowers ? Math.Sqrt(energy) : energy / coefficients.Columns
        );

    private double[] FittedPowers(IReadOnlyList<int> atoms)
    {
        var columns = Problem.Dictionary.Atoms(atoms);
        var gram = columns.AdjointTimes(columns);
        var fit = new CholeskyFactor(gram, CholeskyFactor.SafeLoading(gram)).Solve(
            columns.AdjointTimes(Problem.SplitMeasurements)
        );
        var fitted = new double[Problem.Dictionary.Count];
        foreach (var (atom, power) in atoms.Zip(PowersOf(Problem, fit)))
        {
            fitted[atom] += power;
        }

        return fitted;
    }

    private Subspace LeadingSubspace()
    {
        var system = new Eigensystem(Covariance());
        return Subspace.Leading(system, Problem.Rank, RelativeFloor * system.Values[0]);
    }

    private Subspace SpanOf(IReadOnlyList<int> atoms)
    {
        var span = new Subspace(Problem.Dictionary.Dimension, atoms.Count, Problem.Dictionary.IsReal);
        foreach (var atom in atoms)
        {
            span.TryAdd(Problem.Dictionary.Atom(atom));
        }

        return span;
    }
}
