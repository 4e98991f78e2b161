using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace Stap.Plugins.Detectors;

/// <summary>
/// A test t / d &gt; η, where t = |wᴴx|² / wᴴSw for the algorithm's covariance S. For w = S⁻¹v that is |vᴴS⁻¹x|² / vᴴS⁻¹v.
/// </summary>
/// <remarks>
/// The rate has a closed form where S is the sample covariance of L ≥ N cells, and where it is the true one. The first gives η
/// wherever L ≥ N and the second elsewhere. Both assume independent training cells that are like the cell under test.
/// </remarks>
internal abstract class CovarianceDetector : IDetector
{
    private const string Harm = "so false alarms may be far more or fewer than cfar.pfa.";

    private readonly ConcurrentDictionary<(double Rate, int Dimension, int Cells, bool IsKnown), double> levels = new();

    public virtual bool ReadsCellUnderTest => true;

    public double Threshold(CellTest test)
    {
        var covariance =
            test.Domain == DomainKind.Physical && test.Design.Covariance is { } estimate
                ? estimate()
                : throw new NotApplicableException("the detector needs a covariance, and this algorithm gives none");
        var (training, weights) = (test.Training, test.Weights);
        var cells = training.Count;
        var dimension = training.Radar.Dimension;
        var expected = covariance.QuadraticForm(weights);
        var sampled = training.SplitSnapshots.AdjointTimes(weights).Energy() / cells;
        if (cells < dimension || Math.Abs(sampled - expected) > 1e-4 * expected)
        {
            test.Warn(
                $"its detector holds the rate only with an unloaded sample covariance, {Harm} Measure them with false-alarm-rate."
            );
        }

        WarnOfTrainingCells(test);
        var level = levels.GetOrAdd((test.FalseAlarmRate, dimension, cells, training.IsExact || cells < dimension), Level);
        return level * Divisor(test, covariance) * expected;
    }

    /// <summary>The mean of a function of the loss factor ρ, which has Reed, Mallett and Brennan's beta distribution.</summary>
    protected static double MeanOverLoss(int dimension, int cells, Func<double, double> function)
    {
        if (dimension == 1)
        {
            return function(1);
        }

        // At a low rate the alarms come from far in the tail of ρ, where its logarithm resolves them.
        var loss = new Beta(cells - dimension + 2, dimension - 1);
        return Enumerable
            .Range(0, 120)
            .Sum(panel =>
                GaussLegendreRule.Integrate(Weighted, -Math.Pow((panel + 1) / 20.0, 2), -Math.Pow(panel / 20.0, 2), order: 32)
            );

        double Weighted(double logLoss) => Math.Exp(logLoss + loss.DensityLn(Math.Exp(logLoss))) * function(Math.Exp(logLoss));
    }

    /// <summary>The positive argument at which a falling probability is the rate.</summary>
    protected static double Where(double rate, Func<double, double> probability) =>
        Math.Exp(Brent.FindRoot(log => Math.Log(Math.Max(probability(Math.Exp(log)), 1e-300) / rate), -30, 60, 1e-9, 300));

    protected abstract double Divisor(CellTest test, CholeskyFactor covariance);

    protected abstract double SampleLevel(double rate, int dimension, int cells);

    protected abstract double KnownLevel(double rate, int dimension, int cells);

    private static void WarnOfTrainingCells(CellTest test)
    {
        if (test.IndependentStride > test.TrainingStride)
        {
            test.Warn($"its training cells are correlated, {Harm} Set scenario.training-stride to {test.IndependentStride}.");
        }
        else if (test.ReferenceDoubt is { } doubt)
        {
            test.Warn(doubt);
        }

        if (test.TrainingIsSelected)
        {
            test.Warn($"its training cells are selected, {Harm} Use the detector ca, or measure them with false-alarm-rate.");
        }
    }

    private double Level((double Rate, int Dimension, int Cells, bool IsKnown) of) =>
        of.IsKnown ? KnownLevel(of.Rate, of.Dimension, of.Cells) : SampleLevel(of.Rate, of.Dimension, of.Cells);
}
