using System.Text.Json;

namespace Stap;

/// <summary>How keys and component names are spelled and compared.</summary>
internal static class Names
{
    public static string Normalise(string name) => name.Trim().ToLowerInvariant().Replace('_', '-');

    /// <summary>The key for a C# name: SpeedMps is speed-mps.</summary>
    public static string KeyOf(string identifier) => JsonNamingPolicy.KebabCaseLower.ConvertName(identifier);

    public static IEnumerable<string> ChoicesOf(Type choice) => Enum.GetNames(choice).Select(KeyOf);

    public static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    /// <summary>The cure for an unknown name: the nearest choice if one is near, and all of them.</summary>
    public static string Advice(string name, IEnumerable<string> choices)
    {
        string[] sorted = [.. choices.Distinct().Order(StringComparer.Ordinal)];
        if (sorted.Length == 0)
        {
            return "There are none to choose from here.";
        }

        var wanted = Normalise(name[..Math.Min(name.Length, 100)]);
        var (nearest, distance) = sorted
            .Select(choice => (choice, Distance: Closeness(wanted, Normalise(choice))))
            .MinBy(pair => (pair.Distance, pair.choice.Length));
        var guess = distance <= Math.Max(2, wanted.Length / 3) ? $"Did you mean '{nearest}'? " : "";
        return $"{guess}The choices are: {string.Join(", ", sorted)}.";
    }

    // A key without its unit, such as "speed" for "speed-mps", counts as one slip.
    private static int Closeness(string wanted, string choice) =>
        choice.StartsWith(wanted + "-", StringComparison.Ordinal) ? 1 : EditDistance(wanted, choice);

    private static int EditDistance(string first, string second)
    {
        int[] costs = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (var letter in first)
        {
            var diagonal = costs[0]++;
            for (var i = 1; i <= second.Length; i++)
            {
                (diagonal, costs[i]) = (
                    costs[i],
                    Math.Min(Math.Min(costs[i], costs[i - 1]) + 1, diagonal + (letter == second[i - 1] ? 0 : 1))
                );
            }
        }

        return costs[^1];
    }
}
