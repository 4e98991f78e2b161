using System.ComponentModel.DataAnnotations;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Stap.Fixtures;

internal sealed class ForeignDomain : IDomainSelector
{
    public Domain DomainFor(Radar radar, AngleDoppler target) => new Radar(radar.Array, radar.Pulses).Physical;
}

internal sealed class PhysicalOnlyDictionary : IDictionaryBuilder
{
    public SparseDictionary Build(Domain domain, PriorKnowledge knowledge) =>
        SparseDictionary.FromMatrix(domain.Radar.Steering(default));
}

internal sealed class NanSolver : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem) =>
        SparseSolution.FromPowers(problem, [.. Enumerable.Repeat(double.NaN, problem.Dictionary.Count)]);
}

internal sealed class NegativeSolver : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem) =>
        SparseSolution.FromPowers(problem, [.. Enumerable.Repeat(-1.0, problem.Dictionary.Count)]);
}

internal sealed class ErasingSolver : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        problem.Measurements.Clear();
        return SparseSolution.FromAtoms(problem, [0]);
    }
}

/// <summary>Sound, but only with a dictionary of its own choice.</summary>
internal sealed class ChoosySolver(ChoosySolver.Options options) : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem) =>
        problem.Dictionary.Count > options.FewestAtoms
            ? SparseSolution.FromAtoms(problem, [0])
            : throw new NotApplicableException("it needs a finer dictionary");

    internal sealed record Options([Range(1, 1000)] int FewestAtoms = 100);
}

internal sealed class UncheckedRank(UncheckedRank.Options options) : IClutterRankEstimator
{
    public double Estimate(TrainingData training) => training.Radar.Dimension / options.Divisor;

    internal sealed record Options(double Divisor = 4);
}

internal sealed class BadDefaultRank(BadDefaultRank.Options options) : IClutterRankEstimator
{
    public double Estimate(TrainingData training) => options.Rank;

    internal sealed record Options([Range(1, 10)] int Rank = 20);
}

/// <summary>Sound, but only with an option that the user must give.</summary>
internal sealed class RequiringRank(RequiringRank.Options options) : IClutterRankEstimator
{
    public double Estimate(TrainingData training) => options.Count;

    internal sealed record Options([Range(1, 10)] int Count);
}

internal sealed class InPlaceRule : IWeightRule
{
    public Func<Vector<Complex>, Vector<Complex>> Prepare(SparseSolution clutter, Domain domain) =>
        steering =>
        {
            steering[0] = 0;
            return steering;
        };
}

internal sealed class RepeatingArray : IArrayGeometry
{
    public IReadOnlyList<int> Positions => [0, 1, 1];
}

internal sealed class RepeatingPoints : IArrayGeometry3D
{
    public IReadOnlyList<SensorPoint> Points(double spacingM) => [new(0, 0, 0.5), new(1, 0, 0), new(0, 0, 0.5)];
}

internal sealed class NanPoints : IArrayGeometry3D
{
    public IReadOnlyList<SensorPoint> Points(double spacingM) => [new(0, 0, 0), new(1, double.NaN, 0)];
}

internal sealed class UnseededClutter : IClutterModel
{
    public IReadOnlyList<Scatterer> Scatterers(Radar radar, Platform platform) => [new(radar.Ridge(platform, 0), 100)];

    public double CellPower(Random random) => 2 * Random.Shared.NextDouble();
}

internal sealed class CountingMetric : IMetric
{
    private int calls;

    public MetricScale Scale { get; } = new("Calls");

    public double Measure(Evaluation evaluation) => Interlocked.Increment(ref calls);
}

internal sealed class InfiniteMetric : IMetric
{
    public MetricScale Scale { get; } = new("Infinity");

    public double Measure(Evaluation evaluation) => double.PositiveInfinity;
}
