namespace Stap.Conformance;

/// <summary>What a component returned.</summary>
internal abstract record Answer
{
    /// <summary>A copy of all of it, by which answers are compared.</summary>
    public abstract double[] Numbers();

    public static IEnumerable<double> NumbersOf(SplitMatrix matrix) =>
        Enumerable
            .Range(0, matrix.Columns)
            .SelectMany(column => (double[])[.. matrix.Real(column), .. matrix.IsReal ? [] : matrix.Imaginary(column)]);
}

internal sealed record Designs(IReadOnlyList<Evaluation> Evaluations) : Answer
{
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
    public override double[] Numbers() => [.. Solution.Powers, .. Solution.Atoms];
}

internal sealed record Estimate(double Rank) : Answer
{
    public override double[] Numbers() => [Rank];
}

internal sealed record Geometry(SensorArray Array) : Answer
{
    public override double[] Numbers() => [.. Array.Positions];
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

internal sealed record Score(MetricScale Scale, double Value) : Answer
{
    public override double[] Numbers() => [Value];
}
