namespace Stap.Runs;

/// <summary>A claim with its measured figure. Without one it was not tested.</summary>
internal sealed record Verdict(string Claim, string Measure, double? Figure, string Bound, bool? Holds)
{
    public string Text =>
        Holds switch
        {
            true => "holds",
            false => "does not hold",
            null => "not tested",
        };
}

internal static class Claims
{
    public static Verdict Judge(ClaimSettings claim, IReadOnlyList<ResultRow> rows)
    {
        var values = Values(claim, rows);
        double? figure =
            values.Count == 0 || values.Exists(double.IsNaN)
                ? null
                : claim.Take switch
                {
                    ClaimSummary.Min => values.Min(),
                    ClaimSummary.Max => values.Max(),
                    ClaimSummary.Spread => values.Max() - values.Min(),
                    ClaimSummary.Farthest => values.Max(Math.Abs),
                    _ => values.Average(),
                };
        var bound = (claim.AtLeast, claim.AtMost) switch
        {
            ({ } least, { } most) => $"from {ScalarSetting.Spell(least)} to {ScalarSetting.Spell(most)}",
            ({ } least, _) => $"at least {ScalarSetting.Spell(least)}",
            var (_, most) => $"at most {ScalarSetting.Spell(most!.Value)}",
        };
        return new(
            claim.Claim,
            claim.Measure,
            figure,
            bound,
            figure is null ? null : !(figure < claim.AtLeast || figure > claim.AtMost)
        );
    }

    private static List<double> Values(ClaimSettings claim, IReadOnlyList<ResultRow> rows)
    {
        var chosen = rows.Where(row => RowSelection.Matches(claim.Of, row));
        if (claim is not { Of: MapSetting first, Minus: MapSetting second })
        {
            return [.. chosen.Select(row => row.Value)];
        }

        var toldApart = second
            .Entries.Where(entry => entry.Value.ToString() != first[entry.Name]?.ToString())
            .Select(entry => entry.Name)
            .ToHashSet();
        string Pairing(ResultRow row) =>
            string.Join('\n', row.Point.Where(pair => !toldApart.Contains(Names.Normalise(pair.Key))).Select(pair => pair.Value));
        return
        [
            .. chosen.Join(rows.Where(row => RowSelection.Matches(second, row)), Pairing, Pairing, (a, b) => a.Value - b.Value),
        ];
    }
}
