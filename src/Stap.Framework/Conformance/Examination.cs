namespace Stap.Conformance;

/// <summary>Puts one component through all checks.</summary>
/// <param name="subject">The component.</param>
/// <param name="newProbes">Makes the cases anew, with nothing that an earlier call could have cached in them.</param>
/// <param name="cancellation">Stops the checks.</param>
internal sealed class Examination(Subject subject, Func<IReadOnlyList<Probe>> newProbes, CancellationToken cancellation)
{
    // The repeated checks take the last cases, which are small and still cover every domain.
    private const int CasesToRepeat = 8;
    private const int CasesPerOptionValue = 4;

    private readonly ConformanceReport report = new(subject);

    public ConformanceReport Run()
    {
        var probes = newProbes();
        if (TryCreate() is not { } component)
        {
            return report;
        }

        Outcome[] outcomes = [.. probes.Select(probe => Observe(probe, component))];
        Probe[] served = [.. probes.Where((_, i) => outcomes[i].SkipReason is null)];
        report.Served = served.Length;
        report.Skips.AddRange(outcomes.Select(outcome => outcome.SkipReason).OfType<string>());
        if (served.Length == 0)
        {
            report.Record(
                Check.Runs,
                $"it skipped every case ({report.Skips[0]}), so nothing was checked. "
                    + "Give a scenario that it serves, or a whole algorithm that has it as a part."
            );
            return report;
        }

        if (Array.Exists(outcomes, outcome => outcome is { Breach: null, SkipReason: null }))
        {
            report.Record(Check.Deterministic, Difference(probes, outcomes, component));
        }

        // These compare with, or vary, what works; after another failure they would only repeat it.
        if (report.Passed)
        {
            Array.ForEach(served, probe => Compare(probe, component));
        }

        if (report.Passed)
        {
            report.Record(Check.ThreadSafe, new Race(subject, [.. served.TakeLast(CasesToRepeat)], cancellation).Failure());
            report.Record(Check.Options, OptionTrials.Failure(subject, [.. served.TakeLast(CasesPerOptionValue)], cancellation));
        }

        return report;
    }

    private object? TryCreate()
    {
        try
        {
            return subject.Create().Instance;
        }
        catch (InputException refusal)
        {
            report.Record(
                Check.Options,
                $"it cannot be created. Give it defaults that work, or check it with {{ type: {subject.Info.Name}, ... }}. "
                    + refusal.Message
            );
        }
        catch (Exception fault)
        {
            report.Record(Check.Runs, Faults.Describe(fault));
        }

        return null;
    }

    private Outcome Observe(Probe probe, object component)
    {
        cancellation.ThrowIfCancellationRequested();
        var changed = false;
        var outcome = new Outcome(() =>
        {
            var call = probe.Prepare(0);
            double[] before = [.. call.Inputs().SelectMany(Answer.NumbersOf)];
            var answer = call.Invoke(component);
            changed = !before.SequenceEqual(call.Inputs().SelectMany(Answer.NumbersOf));
            return answer;
        });
        if (outcome.Breach is var (check, why))
        {
            report.Record(check, $"{why} ({probe.Name}).");
        }
        else if (outcome.SkipReason is null)
        {
            Array.ForEach([Check.Runs, Check.Sizes, Check.Finite], passed => report.Record(passed));
            report.Record(Check.InputsUnchanged, changed ? $"it changed its input ({probe.Name}). Work on a copy." : null);
        }

        return outcome;
    }

    private void Compare(Probe probe, object component)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            foreach (var failure in probe.Prepare(0).Compare(component))
            {
                report.Record(Check.Consistent, failure is null ? null : $"{failure} ({probe.Name}).");
            }
        }
        catch (Exception fault)
        {
            if (Outcome.BreachBy(fault) is var (check, why))
            {
                report.Record(check, $"{why} ({probe.Name}).");
            }
        }
    }

    /// <summary>
    /// A new instance takes the cases in reverse, and the old one takes the first again, to show chance and memory alike.
    /// </summary>
    private string? Difference(IReadOnlyList<Probe> probes, Outcome[] outcomes, object used)
    {
        var fresh = subject.Create().Instance;
        var repeats = newProbes()
            .Select((probe, i) => (Probe: probe, Component: fresh, Expected: outcomes[i]))
            .Where(repeat => repeat.Expected.SkipReason is null)
            .Reverse()
            .Take(CasesToRepeat)
            .Append((probes[0], used, outcomes[0]));
        foreach (var (probe, component, expected) in repeats)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Outcome.Of(probe, component).Matches(expected))
            {
                return $"the same input gave another result ({probe.Name}). "
                    + "Seed every random draw, and keep nothing from one call to the next.";
            }
        }

        return null;
    }
}
