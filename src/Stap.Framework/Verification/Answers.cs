using Stap.Conformance;

namespace Stap.Verification;

internal sealed record Weightings(IReadOnlyList<Evaluation> Evaluations) : Answer
{
    /// <summary>Whether the filter was given the cell under test, so that wᴴRw says nothing of it.</summary>
    public bool SawTheCell { get; init; }

    public override double[] Numbers() =>
        [.. Evaluations.SelectMany(each => NumbersOf(each.Design.Weights).Append(each.Design.Rank ?? -1))];
}

internal sealed record ChosenDomain(Domain Domain, AngleDoppler Target) : Answer
{
    public override double[] Numbers() => [(int)Domain.Kind, .. NumbersOf(Domain.SplitSteering(Target))];
}

/// <summary>A dictionary, and its two products with fixed vectors.</summary>
internal sealed record Atoms(SparseDictionary Dictionary, SplitMatrix Correlations, SplitMatrix Sum) : Answer
{
    public override double[] Numbers() => [.. NumbersOf(Correlations), .. NumbersOf(Sum)];
}

internal sealed record Solved(SparseSolution Solution) : Answer
{
    // The indices of atoms that a solver made itself say nothing about them.
    public override double[] Numbers() =>
        [
            .. Solution.Powers,
            .. Solution.Atoms,
            .. Solution.Problem.Posed is null ? [] : NumbersOf(Solution.Problem.Dictionary.Atoms([.. Solution.Atoms])),
        ];
}

internal sealed record Estimate(double Rank) : Answer
{
    public override double[] Numbers() => [Rank];
}

internal sealed record Geometry(SensorArray Array) : Answer
{
    public override double[] Numbers() => [.. Array.Points.SelectMany(point => new[] { point.X, point.Y, point.Z })];
}

internal sealed record Ground(IReadOnlyList<Scatterer> Scatterers, IReadOnlyList<double> CellPowers) : Answer
{
    // The spread is squeezed because infinity is a valid one.
    public override double[] Numbers() =>
        [
            .. Scatterers.SelectMany(each =>
                new[] { each.Location.Doppler, each.Location.Spatial, each.Power, Math.Atan(each.DopplerSpread) }
            ),
            .. CellPowers,
        ];
}

internal sealed record Kept(IReadOnlyList<int> Columns, int Candidates) : Answer
{
    public override double[] Numbers() => [.. Columns];
}

internal sealed record Decision(int Cell, AngleDoppler Look, double Output, double Threshold);

internal sealed record Decisions(IReadOnlyList<Decision> Tests, string? Warning) : Answer
{
    // Infinity declines to detect.
    public override double[] Numbers() => [.. Tests.Select(test => Math.Min(test.Threshold, double.MaxValue))];
}

internal sealed record Score(MetricScale Scale, double Value) : Answer
{
    public override double[] Numbers() => [Value];
}
