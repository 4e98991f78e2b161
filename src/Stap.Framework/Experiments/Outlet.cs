using Stap.Hosting;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>Takes one measurement's value or fault in each trial.</summary>
/// <param name="measurement">The measurement.</param>
/// <param name="context">The run.</param>
/// <param name="trialName">What a trial is called in a message.</param>
internal sealed class Outlet(Measurement measurement, RunContext context, string trialName)
{
    private readonly Samples samples = context.Samples[measurement.Key];
    private readonly FileWatch files = new(measurement.Options);

    public Measurement Measurement => measurement;

    public bool Needs(int trial) => samples.Needs(trial);

    public void Store(Sample sample, Domain? domain, Exception? fault, string? remark = null)
    {
        if ((files.Change() ?? fault) is not { } cause)
        {
            samples.Set(sample, domain?.ToString() ?? "", remark);
            return;
        }

        samples.Stop(sample.Trial, Faults.Status(cause), domain?.ToString() ?? "");
        context.Watch.Report(measurement.Algorithm.Label, $"{trialName} {sample.Trial + 1}", cause);
    }
}
