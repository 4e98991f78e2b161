using System.ComponentModel;
using Stap.Sparse;

namespace Stap;

/// <summary>
/// The five parts of a sparse method. Derive a record that names the defaults, and register it with
/// <see cref="SparseMethod"/>.
/// </summary>
public abstract record SparseMethodOptions
{
    /// <summary>Names the default of each part, as an experiment file would.</summary>
    protected SparseMethodOptions(string domain, string dictionary, string solver, string rank, string weights)
    {
        Domain = new(domain);
        Dictionary = new(dictionary);
        Solver = new(solver);
        Rank = new(rank);
        Weights = new(weights);
    }

    /// <summary>The space that the method works in.</summary>
    [Description("The space that the method works in.")]
    public Part<IDomainSelector> Domain { get; init; }

    /// <summary>The atoms that clutter is built from.</summary>
    [Description("The atoms that clutter is built from.")]
    public Part<IDictionaryBuilder> Dictionary { get; init; }

    /// <summary>The sparse solver.</summary>
    [Description("The sparse solver.")]
    public Part<ISparseSolver> Solver { get; init; }

    /// <summary>The clutter rank estimator.</summary>
    [Description("The clutter rank estimator, used by greedy solvers and by projection.")]
    public Part<IClutterRankEstimator> Rank { get; init; }

    /// <summary>The rule that turns the clutter estimate into weights.</summary>
    [Description("The rule that turns the clutter estimate into weights.")]
    public Part<IWeightRule> Weights { get; init; }
}

/// <summary>A filter composed of a domain, a dictionary, a solver, a rank estimator and a weight rule.</summary>
/// <param name="parts">The parts.</param>
public sealed class SparseMethod(SparseMethodOptions parts) : IStapFilter
{
    /// <inheritdoc/>
    public TrainedFilter Train(TrainingData training)
    {
        (Domain Domain, TrainedFilter Design)? solved = null;
        return target =>
        {
            var domain = parts.Domain.Component.DomainFor(training.Radar, target);
            if (solved?.Domain != domain)
            {
                solved = (domain, TrainIn(domain, training));
            }

            return solved.Value.Design(target);
        };
    }

    private TrainedFilter TrainIn(Domain domain, TrainingData training)
    {
        var dictionary = parts.Dictionary.Component.Build(domain, training.Knowledge);
        var clutter = parts.Solver.Component.Solve(SparseProblem.In(domain, dictionary, training, parts.Rank.Component))
            ?? throw new ContractException("the solver returned no solution");
        var rule = parts.Weights.Component;
        var factor = rule is MvdrRule && domain.Kind == DomainKind.Physical ? MvdrRule.Factor(clutter, domain) : null;
        var weigh = factor is null ? rule.Prepare(clutter, domain) : factor.Solve;
        Func<CholeskyFactor>? covariance = factor is null ? null : () => factor;
        return target => new(domain, weigh(domain.Steering(target))) { Solution = clutter, Covariance = covariance };
    }
}
