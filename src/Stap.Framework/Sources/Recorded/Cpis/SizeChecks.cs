namespace Stap.Sources.Recorded;

/// <summary>Refuses a setup that does not suit the number of cells or CPIs in a recording.</summary>
internal static class SizeChecks
{
    public static void Make(ICubeReader recording, Setup setup)
    {
        var (scenario, cells) = (setup.Scenario, recording.Cells);
        if (cells > RecordingLimits.Cells)
        {
            throw setup.Error(
                "recording.axes",
                $"{recording.Path} has {cells} range cells, past the limit of {RecordingLimits.Cells}. "
                    + "Check the axes, or split the file."
            );
        }

        RequireRoomForWindows(recording, setup);
        RequireSomethingLeft(recording, setup);
        RequireOneSpacing(recording, setup);
        setup.Recording.Calibration?.RequireFit(setup);
        if (setup.Recording.Chirp?.Samples > cells)
        {
            throw setup.Error(
                "recording.chirp",
                $"the chirp is {setup.Recording.Chirp.Samples} samples long, but {recording.Path} has {cells} along range. "
                    + "Correct it, or remove it if the samples are already compressed."
            );
        }

        if ((long)cells * setup.Search.Count > RecordingLimits.OutputsPerCpi)
        {
            throw setup.Error(
                "scenario.target",
                $"{cells} cells times {setup.Search.Count} looks is past the limit of {RecordingLimits.OutputsPerCpi}. "
                    + "Search fewer."
            );
        }

        if (scenario.RangeOf(cells - 1) <= scenario.Platform.HeightM)
        {
            throw setup.Error(
                "scenario.platform.range-m",
                "even the last cell is nearer than the height, so none reaches the ground. Give the first cell's range in metres."
            );
        }

        CheckValuesPerCpi("speed-mps", scenario.Platform.SpeedMps.Count);
        CheckValuesPerCpi("crab-deg", scenario.Platform.CrabDeg.Count);

        void CheckValuesPerCpi(string key, int count)
        {
            if (count > 1 && count != recording.Cpis)
            {
                throw setup.Error(
                    $"scenario.platform.{key}",
                    $"there are {count} values for the {recording.Cpis} CPIs of {recording.Path}. Give one, or one for each."
                );
            }
        }
    }

    private static void RequireRoomForWindows(ICubeReader recording, Setup setup)
    {
        var (scenario, cells) = (setup.Scenario, recording.Cells);
        var stride = scenario.TrainingStride ?? 1;
        var around = ((scenario.Training - 1L) * stride) + 1 + (2 * scenario.Guard);
        if (around + 1 > cells)
        {
            throw setup.Error(
                "scenario.training",
                $"{scenario.Training} training cells{(stride == 1 ? "" : $" at a stride of {stride}")} and a guard of "
                    + $"{scenario.Guard} need {around + 1} range cells, but {recording.Path} has {cells}. "
                    + "Use fewer, or check recording.axes."
            );
        }

        if (around + setup.Keys.TrainingBlock is { } needed && needed > cells)
        {
            throw setup.Error(
                "training-block",
                $"a block with its guard and training cells needs {needed} range cells, but {recording.Path} has {cells}. "
                    + "Use a smaller one."
            );
        }
    }

    private static void RequireSomethingLeft(ICubeReader recording, Setup setup)
    {
        var settings = setup.Recording;
        var pulses = setup.Scenario.Pulses;
        var cells = recording.Cells;
        if (settings.SkipPulses is { } skipped && (skipped.Any(pulse => pulse > pulses) || settings.ChosenPulses(pulses) is []))
        {
            throw setup.Error("recording.skip-pulses", $"a CPI has pulses 1 to {pulses}. Name some, and not all.");
        }

        if (settings.SkipCells is { } ranges && (ranges.Any(range => range.To > cells) || settings.ChosenCells(cells) is []))
        {
            throw setup.Error("recording.skip-cells", $"{recording.Path} has cells 1 to {cells}. Name some, and not all.");
        }
    }

    private static void RequireOneSpacing(ICubeReader recording, Setup setup)
    {
        const double Rounding = 0.01;
        if (setup.Recording.RangeFft is null)
        {
            return;
        }

        var spacingM = setup.Recording.RangeFft.SpacingM(recording.Cells);
        if (Math.Abs((setup.Scenario.RangeCells?.SpacingM ?? spacingM) - spacingM) > Rounding * spacingM)
        {
            throw setup.Error(
                "scenario.range-cells",
                FormattableString.Invariant($"by recording.range-fft the cells of {recording.Path} are {spacingM:G4} m apart. ")
                    + "Give that spacing, or remove this key and platform.range-m."
            );
        }
    }
}
