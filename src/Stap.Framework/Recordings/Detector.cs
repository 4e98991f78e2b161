using Stap.Experiments;
using Stap.Hosting;
using Stap.Runs;

namespace Stap.Recordings;

/// <summary>Runs a setup's algorithms over a recording, with one CPI in memory at a time. An instance runs once.</summary>
internal sealed class Detector
{
    private readonly RecordingFile recording;
    private readonly Setup setup;
    private readonly CpiSource source;
    private readonly CancellationToken cancellation;
    private readonly Lock progressLock = new();
    private readonly AlgorithmSummary[] algorithms;
    private long cellsDone;

    /// <summary>Checks every sample, so that bad input is found before any filter runs.</summary>
    public Detector(RecordingFile recording, Setup setup, CancellationToken cancellation = default)
    {
        (this.recording, this.setup, this.cancellation) = (recording, setup, cancellation);
        source = new(recording, setup, cancellation);
        algorithms = [.. setup.Algorithms.Select(algorithm => new AlgorithmSummary { Label = algorithm.Label })];
    }

    /// <summary>Why this detection may not write to a folder, or null.</summary>
    public string? Conflict(string folder, bool overwrite) =>
        DetectionFolder.Conflict(folder, setup.Manifest, source.Survey.SamplesHash, overwrite);

    /// <summary>An algorithm that is skipped or fails stops at that CPI with a reason, and the others finish.</summary>
    public (Manifest Manifest, DetectionSummary Summary) Run(DetectionOptions options)
    {
        var export = options.Weights is { } format ? new WeightExport(format, setup, source) : null;
        using var folder = Conflict(options.OutputFolder, options.Overwrite) is { } conflict
            ? throw new InputException(conflict)
            : new DetectionFolder(options.OutputFolder);
        folder.StartTables();
        var scanner = new Scanner(setup, options, cancellation);
        DetectionSummary? summary = null;
        for (var index = 0; index < recording.Cpis; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cpi = source.Read(index);
            var mapGrid = index == 0 && setup.Settings.Maps ? setup.Search.ForMaps(cpi.Radar.Pulses) : null;
            summary ??= Describe(cpi, mapGrid);
            for (var algorithm = 0; algorithm < algorithms.Length; algorithm++)
            {
                var end = cellsDone + recording.Cells;
                if (TryScan(algorithm, scanner, cpi, mapGrid, () => Advance(options, 1)) is { } scan)
                {
                    folder.AddRows(algorithms[algorithm].Label, scan);
                    export?.Write(folder, algorithms[algorithm].Label, scan);
                }
                else if (cellsDone < end)
                {
                    Advance(options, end - cellsDone);
                }
            }
        }

        summary = summary! with
        {
            Algorithms = algorithms,
            Recording = summary.Recording with { DictionaryBuilds = source.DictionaryBuilds },
        };
        var manifest = setup.Manifest with { Warnings = [.. source.Warnings, .. algorithms.SelectMany(WarningsOf)] };
        folder.Publish(manifest, summary, options.Report?.Invoke(manifest, summary) ?? []);
        return (manifest, summary);
    }

    private Scan? TryScan(int algorithm, Scanner scanner, Cpi cpi, LookGrid? mapGrid, Action cellDone)
    {
        ref var summary = ref algorithms[algorithm];
        if (summary.Status != Faults.Ok)
        {
            return null;
        }

        try
        {
            var filter = setup.Algorithms[algorithm].Filter.Component;
            var scan = scanner.Run(filter, cpi, mapGrid, cellDone);
            var digest = new ScanDigest(scan, cpi);
            summary = digest.AddTo(cpi.Number == 1 ? digest.AddPicturesTo(summary, mapGrid, filter) : summary);
            return scan;
        }
        catch (Exception fault)
        {
            cancellation.ThrowIfCancellationRequested();
            summary = summary with { Status = Faults.Status(fault) + (cpi.Number == 1 ? "" : $" (from CPI {cpi.Number} on)") };
            return null;
        }
    }

    private void Advance(DetectionOptions options, long cells)
    {
        lock (progressLock)
        {
            cellsDone += cells;
            options.Progress?.Report(new(cellsDone, (long)recording.Cpis * recording.Cells * algorithms.Length));
        }
    }

    private IEnumerable<string> WarningsOf(AlgorithmSummary algorithm)
    {
        if (algorithm.UnconvergedCells > 0)
        {
            yield return $"{algorithm.Label}: the solver did not converge in {algorithm.UnconvergedCells} cells. "
                + "Allow it more iterations.";
        }

        if (setup.Settings.Cfar.Method == CfarMethod.Os && algorithm.Domain is not ("" or "physical"))
        {
            yield return $"{algorithm.Label}: an output of the {algorithm.Domain} domain has no ordered-statistic threshold, "
                + "so it was given cell averaging.";
        }
    }

    private DetectionSummary Describe(Cpi first, LookGrid? mapGrid)
    {
        var (swath, platform) = (new SwathCovariance(first.Cells, first.Radar), first.Knowledge.Measured);
        var facts = new RecordingFacts
        {
            File = Path.GetFileName(recording.Path),
            SamplesSha256 = source.Survey.SamplesHash,
            Cpis = recording.Cpis,
            Cells = recording.Cells,
            Pulses = first.Radar.Pulses,
            Looks = setup.Search.Count,
            Channels = [.. source.Survey.LiveChannels.Select(channel => channel + 1)],
            Positions = first.Radar.Array.Positions,
            NoisePower = source.NoisePower,
            NoiseIsEstimated = setup.Recording.NoisePower is null,
            Platform = platform,
            PlatformIsFitted = setup.Scenario.Platform is { SpeedMps: [] } or { CrabDeg: [] },
        };
        return new(
            facts,
            setup.Settings.Cfar with
            {
                Stride = first.Window.Stride,
            },
            PlaneImage.Spectrum(swath.Radar, swath.Factor(loading: 0.01)),
            [.. Enumerable.Range(-90, 181).Select(azimuth => first.Radar.Ridge(platform, azimuth))],
            [],
            mapGrid is null ? null : RangeDopplerMap.Unadapted(first, mapGrid)
        );
    }
}
