using System.Globalization;

namespace Stap;

/// <summary>A range as MATLAB writes it: <c>from:step:to</c>, or <c>from:to</c> in steps of one.</summary>
internal sealed record ColonRange(double From, double Step, double To)
{
    // The share of a step by which rounding may miss the end, or a round number.
    private const double Slack = 1e-9;

    public static ColonRange? In(Setting setting) =>
        (setting as ScalarSetting)?.Text?.Split(':').Select(ScalarSetting.NumberIn).ToArray() switch
        {
            [{ } from, { } to] => new(from, 1, to),
            [{ } from, { } step, { } to] => new(from, step, to),
            _ => null,
        };

    /// <summary>The values up to the end, which is one of them if a step lands on it.</summary>
    public IEnumerable<Setting> Values(Place place, string key, int room)
    {
        var steps = Math.Floor(((To - From) / Step) + Slack);
        if (Step == 0 || steps < 0)
        {
            throw place.Error(
                key,
                $"the range {this} is empty. Write FROM:STEP:TO, with a step that leads from one to the other."
            );
        }

        return steps < room
            ? Enumerable.Range(0, (int)steps + 1).Select(index => new ScalarSetting(place, ScalarSetting.Spell(At(index))))
            : throw place.Error(key, $"the range {this} passes the limit of {Limits.RangePoints} values. Take a longer step.");
    }

    public override string ToString() => string.Join(':', new[] { From, Step, To }.Select(ScalarSetting.Spell));

    /// <summary>The shortest decimal within rounding error of a value: 0.3, where doubles give 0.30000000000000004.</summary>
    private double At(int index)
    {
        var value = From + (index * Step);
        var error = index == 0 ? 0 : Math.Min(Slack * Math.Abs(Step), 4e-16 * (Math.Abs(From) + Math.Abs(index * Step)));
        return Enumerable
            .Range(1, 17)
            .Select(digits =>
                double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            )
            .Prepend(0)
            .First(candidate => Math.Abs(candidate - value) <= error);
    }
}
