using Stap.Settings;

namespace Stap.Recordings;

internal enum CubeAxis
{
    Range,
    Channel,
    Pulse,
    Cpi,
}

/// <summary>Reads <c>recording.axes</c>, in which each axis of an array is a product of the cube's.</summary>
internal static class AxisOrder
{
    private static readonly string[] Words = [.. ScalarReader.ChoicesOf(typeof(CubeAxis))];

    /// <summary>What is wrong with the axes and the cure, or null.</summary>
    public static string? Problem(IReadOnlyList<string> axes)
    {
        string[] factors = [.. axes.SelectMany(FactorsOf)];
        return factors.FirstOrDefault(factor => !Words.Contains(factor)) is { } unknown
                ? $"'{unknown}' is not an axis. {Names.Advice(unknown, Words)}"
            : Words.FirstOrDefault(word => factors.Count(word.Equals) > 1) is { } repeated
                ? $"'{repeated}' is repeated. Name each axis once."
            : Words[..(int)CubeAxis.Cpi].Except(factors).FirstOrDefault() is { } missing
                ? $"'{missing}' is missing. Name range, channel and pulse, and join those that share an axis, "
                    + "as in [pulse*range, channel]."
            : null;
    }

    /// <summary>The factors of each axis, slowest first.</summary>
    public static CubeAxis[][] Parse(IReadOnlyList<string> axes) =>
        [.. axes.Select(axis => FactorsOf(axis).Select(factor => (CubeAxis)Array.IndexOf(Words, factor)).ToArray())];

    private static IEnumerable<string> FactorsOf(string axis) => axis.Split('*').Select(Names.Normalise);
}
