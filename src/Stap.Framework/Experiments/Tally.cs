using Stap.Hosting;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>One measurement's outcome over the CPIs of a trial.</summary>
internal sealed class Tally(Measurement measurement, Samples samples)
{
    private double mean;
    private bool isUnconverged;
    private Domain? domain;
    private Exception? fault;

    public AngleDoppler Target => measurement.Target;

    public void Add(Evaluation evaluation, double weight)
    {
        domain = evaluation.Design.Domain;
        isUnconverged |= evaluation.Design.Solution is { Converged: false };
        try
        {
            var metric = measurement.Metric.Component;
            var value = metric.Measure(evaluation);
            mean +=
                double.IsFinite(value) && (value >= 0 || metric.Scale.Averaging == Averaging.Mean)
                    ? weight * value
                    : throw new ContractException($"the metric returned {value}");
        }
        catch (Exception thrown)
        {
            fault ??= thrown;
        }
    }

    /// <summary>Notes that there was no design to measure.</summary>
    public void Stop(Exception cause) => (fault, domain) = (cause, null);

    public void Store(int trial)
    {
        if (fault is null)
        {
            samples.Set(trial, mean, !isUnconverged, domain!.ToString());
        }
        else
        {
            samples.Stop(trial, Faults.Status(fault), domain?.ToString() ?? "");
        }
    }
}
