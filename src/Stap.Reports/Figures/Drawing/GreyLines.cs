using Stap.Runs;

namespace Stap.Reports.Figures.Drawing;

/// <summary>Dashes that tell curves apart where their colours are printed in grey.</summary>
internal static class GreyLines
{
    private static readonly LinePattern[] Patterns = [.. Enum.GetValues<LinePattern>().Where(line => line != LinePattern.None)];

    /// <summary>
    /// Curves take the patterns in turn, unless there are too few and they already tell apart curves of one style. Either
    /// way no two have the same marker on the same pattern, for as long as patterns last.
    /// </summary>
    public static LineChart Apply(LineChart chart, StyleTable styles)
    {
        var hasOwnPatterns =
            chart.Curves.Count > Patterns.Length && chart.Curves.DistinctBy(curve => curve.StyleKey).Count() < chart.Curves.Count;
        var taken = new HashSet<(MarkerShape?, bool, LinePattern)>();
        Curve Dashed(Curve curve, int index)
        {
            var style = styles.Of(curve);
            var first = hasOwnPatterns ? Array.IndexOf(Patterns, curve.Line) : index;
            var free = Enumerable
                .Range(first, Patterns.Length)
                .Select(place => Patterns[place % Patterns.Length])
                .Where(line => taken.Add((curve.Markers ? style.Shape : null, curve.Markers && style.Hollow, line)));
            return curve with { Line = free.FirstOrDefault(curve.Line) };
        }

        return chart with
        {
            Curves = [.. chart.Curves.Select((curve, index) => curve.Line == LinePattern.None ? curve : Dashed(curve, index))],
        };
    }
}
