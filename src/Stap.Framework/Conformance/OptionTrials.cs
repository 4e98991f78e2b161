using System.Globalization;
using Stap.Settings;

namespace Stap.Conformance;

/// <summary>Sets each option to awkward values. A value must either be refused as bad input, or work.</summary>
internal static class OptionTrials
{
    public static string? Failure(Subject subject, IReadOnlyList<Probe> probes, CancellationToken cancellation)
    {
        foreach (var (key, option, initial) in OptionsOf(OptionInfo.Defaults(subject.Info.OptionsType), ""))
        {
            if (
                ScalarReader.IsNumber(option.Type)
                && initial is not null
                && !option.IsRequired
                && !option.Admits(Convert.ToDouble(initial, CultureInfo.InvariantCulture))
            )
            {
                return $"the default of {key} is not {option.RangeText}. Change it or its range.";
            }

            foreach (var value in AwkwardValues(option))
            {
                cancellation.ThrowIfCancellationRequested();
                var settings = (MapSetting)
                    Overlay.Set(subject.Settings, key.Split('.'), new ScalarSetting(subject.Settings.Place, value), key);
                if (Breach(subject with { Settings = settings }, probes) is { } why)
                {
                    return $"{key}: {value} is accepted, but then {why}. Rule it out with a range, or make it work.";
                }
            }
        }

        return null;
    }

    private static IEnumerable<(string Key, OptionInfo Option, object? Initial)> OptionsOf(object defaults, string path) =>
        OptionInfo
            .Of(defaults.GetType())
            .SelectMany(option =>
            {
                var key = Names.Join(path, option.Key);
                var initial = option.Property.GetValue(defaults);
                return initial is not null && OptionInfo.IsGroup(option.Type)
                    ? OptionsOf(initial, key)
                    : [(key, option, initial)];
            });

    // The top of a range is not tried, as it is often a bound on time or memory.
    private static IEnumerable<string> AwkwardValues(OptionInfo option) =>
        option.Type.IsEnum ? Names.ChoicesOf(option.Type)
        : option.Type == typeof(bool) ? ["true", "false"]
        : ScalarReader.IsNumber(option.Type)
            ? new[] { 0, -1, option.Bounds.Least }.Where(value => value > int.MinValue).Distinct().Select(ScalarSetting.Spell)
        : [];

    private static string? Breach(Subject variant, IReadOnlyList<Probe> probes)
    {
        try
        {
            var component = variant.Create().Instance;
            return probes.Select(probe => Outcome.Of(probe, component).Breach?.Why).FirstOrDefault(why => why is not null);
        }
        catch (InputException)
        {
            return null;
        }
        catch (Exception fault)
        {
            return Faults.Describe(fault);
        }
    }
}
