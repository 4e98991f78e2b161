using Stap.Runs;

namespace Stap.Experiments;

/// <summary>One measurement's outcome over the CPIs of a trial.</summary>
internal sealed class Tally(Outlet outlet)
{
    private double mean;
    private bool isUnconverged;
    private Domain? domain;
    private Exception? fault;

    public AngleDoppler Target => outlet.Measurement.Target;

    public void Add(Evaluation evaluation, double weight)
    {
        domain = evaluation.Design.Domain;
        isUnconverged |= evaluation.Design.Solution is { Converged: false };
        try
        {
            mean += weight * evaluation.MeasuredBy(outlet.Measurement.Metric.Component);
        }
        catch (Exception thrown)
        {
            fault ??= thrown;
        }
    }

    /// <summary>Notes that there was no design to measure.</summary>
    public void Stop(Exception cause) => (fault, domain) = (cause, null);

    public void Store(int trial) => outlet.Store(new Sample(trial, mean, !isUnconverged), domain, fault);
}
