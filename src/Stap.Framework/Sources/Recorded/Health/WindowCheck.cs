namespace Stap.Sources.Recorded;

/// <summary>Asks whether the cells with data can give each cell its guard, training and reference cells.</summary>
internal static class WindowCheck
{
    /// <exception cref="InputException">So many cells of a CPI are blank that one would have nothing to train on.</exception>
    public static void RequireTraining(bool[]? blank, int cpi, ICubeReader recording, Setup setup)
    {
        if (blank is null)
        {
            return;
        }

        var nearest = Array.IndexOf(blank, false);
        var farthest = Array.LastIndexOf(blank, false);
        var guard = setup.Scenario.Guard;
        if (
            nearest < 0
            || blank.Index().Any(cell => !cell.Item && cell.Index - nearest <= guard && farthest - cell.Index <= guard)
        )
        {
            throw new InputException(
                $"{recording.Path}: {Stretches.Where(blank)} of CPI {cpi + 1} are blank, which leaves no training cells beyond "
                    + $"a guard of {guard}. Check recording.axes, or leave this CPI out of the file."
            );
        }
    }

    /// <summary>Why the cells that set a threshold may not be like the cell under test, or null.</summary>
    public static string? ReferenceDoubt(RangeWindow window, RangeStatistics range)
    {
        const double MostExcessSpreadDb = 3;
        const double MostLeak = 0.05;
        const string Harm = "so false alarms may be far more or fewer than cfar.pfa.";
        return window.Stride < range.DecorrelationCells
                ? $"cells are correlated until {range.DecorrelationCells} apart, {Harm} Raise cfar.stride, or remove it."
            : range.SharedWith(window.Guard + 1, window.TrainingStride) > MostLeak
                ? $"each cell is correlated with its own training cells, {Harm} Raise scenario.guard."
            : range.ExcessSpreadDb > MostExcessSpreadDb
                ? $"the interference changes from cell to cell, {Harm} The detector local usually stays nearest."
            : null;
    }

    /// <summary>Warnings for the window of the CPI with the fewest cells.</summary>
    public static IEnumerable<string> Of(RangeWindow window, int decorrelation)
    {
        if (window.Guard < decorrelation - 1)
        {
            yield return $"cells are correlated until {decorrelation} apart, so a target leaks into its own training cells. "
                + "Raise scenario.guard.";
        }

        var withData = window.WithData();
        var middle = withData[withData.Length / 2];
        var training = window.Training(middle);
        if (training.Length < window.TrainingCount)
        {
            yield return $"blank cells leave as few as {training.Length} of {window.TrainingCount} training cells, "
                + "so filters are trained on those there are.";
        }

        if (window.Reference(middle, training).Length is var found && found < window.ReferenceCount)
        {
            yield return $"the swath has room for only {found} of {window.ReferenceCount} CFAR reference cells beyond the training "
                + $"cells, so {(found == 0 ? "nothing can be detected in its middle" : "thresholds are higher")}. "
                + "Use fewer training cells.";
        }
    }
}
