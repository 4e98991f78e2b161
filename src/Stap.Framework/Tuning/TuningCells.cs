using Stap.Experiments;
using Stap.Pipeline;
using Stap.Settings;
using Stap.Sources.Recorded;

namespace Stap.Tuning;

/// <summary>
/// Keeps a recording's test cells and its tuning cells apart. Neither may serve the other as a training cell, a reference cell or
/// a neighbour.
/// </summary>
internal static class TuningCells
{
    /// <summary>The file, with test cells that are clear of the tuning cells if it names none.</summary>
    /// <param name="root">The setup.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="tuned">The tuning cells.</param>
    /// <param name="neighbours">The most that any detector of the search asks for.</param>
    /// <exception cref="InputException">The test cells that it names are not clear of them.</exception>
    public static MapSetting Apart(MapSetting root, Plan plan, TestCells tuned, int neighbours)
    {
        const string Key = "tuning.cells";
        var place = ((MapSetting)root[TuningSettings.Key]!)["cells"]!.Place;
        var sources = plan.Measurements.Select(each => (RecordedBlocks)each.Source).Distinct().ToList();
        var cells = sources.Min(source => source.File.Cells);
        var (first, last) = (tuned.From - 1, (tuned.To ?? cells) - 1);
        if (first > last || last >= cells)
        {
            throw place.Error(Key, $"these are not among the recording's cells, 1 to {cells}. Give a from and a to within them.");
        }

        var touched = sources
            .Select(source => source.File)
            .Distinct()
            .SelectMany(file => Touched(file, first, last, neighbours))
            .ToList();
        var (from, to) = (touched.Min() + 1, touched.Max() + 1);
        if (from == 1 && to == cells)
        {
            throw place.Error(Key, "with their training and reference cells, these leave no cell to test on. Tune on fewer.");
        }

        var range = $"{{ from: {from}, to: {to} }}";
        var isNamed =
            root["test-cells"] is { IsEmpty: false }
            || plan.Layout.Keys.Any(key => key.StartsWith("test-cells", StringComparison.Ordinal));
        if (!isNamed)
        {
            return root.With("test-cells", SettingsParser.ParseValue($"{{ except: [{range}] }}", place.Source));
        }

        var tested = sources.SelectMany(source => source.Blocks.SelectMany(block => block)).Select(cell => cell + 1);
        return tested.FirstOrDefault(cell => cell >= from && cell <= to) is > 0 and var clash
            ? throw place.Error(
                Key,
                $"test cell {clash} touches the tuning cells, by itself or through the training and reference cells. "
                    + $"Add {range} to test-cells.except, or tune on other cells."
            )
            : root;
    }

    /// <summary>The ends of what a tuning cell uses, and the cells that use a tuning cell.</summary>
    private static HashSet<int> Touched(PreparedFile file, int first, int last, int neighbours)
    {
        using var closing = file;
        HashSet<int> touched = [first, last];
        foreach (var cpi in Enumerable.Range(0, file.Cpis).Select(file.Read))
        {
            var own = Enumerable.Range(0, cpi.Count).Select(cell => Reach(cpi, cell)).ToList();
            foreach (var cell in Enumerable.Range(0, cpi.Count).Where(cpi.HasData))
            {
                var used = cpi.NeighbourCells(cell, neighbours).Append(cell).Select(other => own[other]).ToList();
                var (least, most) = (used.Min(reach => reach.Least), used.Max(reach => reach.Most));
                touched.UnionWith(
                    cell >= first && cell <= last ? [least, most]
                    : least <= last && most >= first ? [cell]
                    : []
                );
            }
        }

        return touched;
    }

    private static (int Least, int Most) Reach(Swath swath, int cell)
    {
        int[] used = [cell, .. swath.CandidateCells(cell), .. swath.ReferenceCells(cell)];
        return (used.Min(), used.Max());
    }
}
