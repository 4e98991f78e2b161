namespace Stap;

/// <summary>The weights for one target, and what is known about how they were found.</summary>
/// <param name="Domain">The space that the weights act in. Most filters use <see cref="Radar.Physical"/>.</param>
/// <param name="Weights">One finite weight for each dimension of the domain. Their scale and phase do not matter.</param>
public sealed record FilterDesign(Domain Domain, Vector<Complex> Weights)
{
    /// <summary>The clutter rank that the design assumed, if it used one. That of the sparse problem by default.</summary>
    public int? Rank
    {
        get => field ?? Solution?.Problem.RankIfUsed;
        init;
    }

    /// <summary>The sparse solution behind the weights, if there is one. The run warns when it did not converge.</summary>
    public SparseSolution? Solution { get; init; }

    /// <summary>
    /// Gives the covariance S behind physical weights S⁻¹v, for detectors such as AMF. It is called only if one asks.
    /// Return the same factor for all targets that share it.
    /// </summary>
    public Func<CholeskyFactor>? Covariance { get; init; }

    /// <summary>Throws if the design cannot be scored on this radar.</summary>
    internal static FilterDesign Checked(FilterDesign? design, Radar radar) =>
        design is not { Domain: { } domain, Weights: { } weights } ? throw Returned("no design")
        : domain.Source != radar ? throw Returned("a domain of another radar; use those of the training data's radar")
        : weights.Count != domain.Dimension
            ? throw Returned($"{weights.Count} weights, but the {domain} domain needs {domain.Dimension}")
        : Array.TrueForAll(weights.AsArray() ?? weights.ToArray(), Complex.IsFinite) ? design
        : throw Returned("weights that are NaN or infinite", isNotFinite: true);

    private static ContractException Returned(string fault, bool isNotFinite = false) =>
        new($"the filter returned {fault}") { IsNotFinite = isNotFinite };
}
