using Stap.Files;
using Stap.Runs;

namespace Stap.Recordings;

/// <summary>Writes a file of weights for each algorithm and CPI, with what is needed to apply them.</summary>
internal sealed class WeightExport
{
    private readonly ExportFormat format;
    private readonly NamedArray[] context;
    private readonly Dictionary<string, string> stems;

    /// <exception cref="InputException">One CPI's weights could not be held.</exception>
    public WeightExport(ExportFormat format, Setup setup, CpiSource source)
    {
        var (radar, search) = (source.Radar, setup.Search);
        var largestDimension = Math.Min(radar.Array.Lags.Count * ((2 * radar.Pulses) - 1), Domain.LargestDimension);
        if ((long)source.Window.Cells * search.Count * largestDimension > RecordingLimits.WrittenSamples)
        {
            throw setup.Error(
                "scenario.target",
                $"with --weights, {source.Window.Cells} cells × {search.Count} looks × up to {largestDimension} weights "
                    + $"is past the limit of {RecordingLimits.WrittenSamples}. Export fewer looks at a time."
            );
        }

        this.format = format;
        context =
        [
            Vector("doppler", [.. search.Dopplers]),
            Vector("spatial", [.. search.Spatials]),
            Vector("channels", [.. source.Survey.LiveChannels.Select(channel => channel + 1.0)]),
            Vector("positions", [.. radar.Array.Positions.Select(position => (double)position)]),
            Vector("noise_power", [source.NoisePower]),
        ];
        var names = new UniqueNames("algorithm");
        stems = setup.Algorithms.ToDictionary(algorithm => algorithm.Label, algorithm => names.Take(algorithm.Label));
    }

    public void Write(DetectionFolder folder, string label, Scan scan)
    {
        // A filter that changes its domain from look to look has its shorter weights padded with zeros.
        var dimension = scan.Weights!.Max(weights => weights.Length);
        var all = new Complex[scan.Weights!.Length * dimension];
        foreach (var (index, weights) in scan.Weights.Index())
        {
            weights.CopyTo(all, index * dimension);
        }

        NamedArray array = new("weights", [scan.Cells, scan.Search.Dopplers.Count, scan.Search.Spatials.Count, dimension], all);
        folder.Append(format.FileName($"weights-{stems[label]}-cpi{scan.Cpi}"), stream =>
            format.Write(stream, [array, .. context])
        );
    }

    private static NamedArray Vector(string name, double[] values) => new(name, [values.Length], values);
}
