using Stap.Pipeline;

namespace Stap;

/// <summary>
/// R̂⁻¹ for pulses that are a multichannel autoregressive process. R̂ is the maximum-entropy extension of S, the loaded sample
/// covariance of all runs of P + 1 pulses in the training cells. Use it from one thread.
/// </summary>
public sealed class AutoregressiveInverse
{
    private readonly TrainingData training;
    private readonly int pulsesInRun;
    private readonly CholeskyFactor run;
    private readonly Lazy<Dictionary<AngleDoppler, SplitMatrix>> announced;
    private CholeskyFactor? factor;

    /// <summary>Fits the process of order P, with loading · I added to S.</summary>
    /// <exception cref="NotApplicableException">The pulses are not evenly spaced, or are no more than the order.</exception>
    /// <exception cref="ArithmeticException">The loaded matrix is not numerically positive definite.</exception>
    public AutoregressiveInverse(TrainingData training, int order, double loading)
    {
        this.training = training;
        pulsesInRun = PulsesInRun(training.Radar, order);
        var sums = new RunSums(training.InPlace, training.Radar.Array.Count, pulsesInRun);
        run = new(sums.Start([.. Enumerable.Range(0, training.Count)]).Scale(1.0 / training.Count / sums.Runs), loading);
        announced = new(() => Design(training.Looks));
    }

    /// <summary>R̂⁻¹v. All <see cref="TrainingData.Looks"/> are designed together.</summary>
    public SplitMatrix Weights(AngleDoppler look) => (training.Looks.Contains(look) ? announced.Value : Design([look]))[look];

    /// <summary>The factor of R̂ itself, for <see cref="FilterDesign.Covariance"/>.</summary>
    public CholeskyFactor Factor() => factor ??= CholeskyFactor.FromLower(SquareRoot());

    internal static int PulsesInRun(Radar radar, int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        return !radar.HasUniformPulses ? throw new NotApplicableException("it needs evenly spaced pulses")
            : order < radar.Pulses ? order + 1
            : throw new NotApplicableException($"an order of {order} needs at least {order + 1} pulses");
    }

    private Dictionary<AngleDoppler, SplitMatrix> Design(IReadOnlyList<AngleDoppler> looks)
    {
        Dictionary<AngleDoppler, SplitMatrix> designs = [];
        foreach (var angle in RunLooks.ByAngle(training.Radar, pulsesInRun, looks))
        {
            angle.Design(run);
            var weights = angle.Weights.Adjoint();
            foreach (var (column, place) in angle.Places.Index())
            {
                designs[looks[place]] = weights.SelectColumns(column);
            }
        }

        return designs;
    }

    /// <summary>The lower triangular root of R̂: each later pulse is its prediction from those before, plus new noise.</summary>
    private SplitMatrix SquareRoot()
    {
        var (sensors, dimension) = (training.Radar.Array.Count, training.Radar.Dimension);
        var memory = sensors * (pulsesInRun - 1);
        var lastRows = SplitMatrix.Create(sensors, memory + sensors, (row, column) =>
            column < memory ? run.Lower[memory + row, column] : 0
        );
        var predictor = run.Divide(lastRows);
        var adjoint = new SplitMatrix(dimension, dimension);
        var firstRun = run.Lower.Adjoint();
        for (var column = 0; column < memory + sensors; column++)
        {
            adjoint.CopyRun(0, column, firstRun, 0, column, memory + sensors);
        }

        for (var start = memory + sensors; start < dimension; start += sensors)
        {
            var before = adjoint.All.ColumnRange(start - memory, memory);
            adjoint.All.ColumnRange(start, sensors).SetTimesAdjoint(before, predictor.All);
            for (var sensor = 0; sensor < sensors; sensor++)
            {
                adjoint.CopyRun(start, start + sensor, firstRun, memory, memory + sensor, sensors);
            }
        }

        return adjoint.Adjoint();
    }
}
