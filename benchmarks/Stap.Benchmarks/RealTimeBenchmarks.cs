using BenchmarkDotNet.Attributes;
using Stap.Numerics;
using Complex = System.Numerics.Complex;

namespace Stap.Benchmarks;

/// <summary>
/// One CPI of 1,000 cells of 11 × 32 at 32 looks, on one thread, from samples in memory to detections. At a PRF of 2 kHz the
/// next CPI comes after 16 ms.
/// </summary>
public class RealTimeBenchmarks
{
    private const int Cells = 1000;
    private const int Pulses = 32;
    private const int Sensors = 11;

    private const string Setup = """
        recording: { axes: [range, pulse, channel], noise-power: 1 }
        scenario:
          array: { type: ula, sensors: 11 }
          pulses: 32
          prf-hz: 2000
          wavelength-m: 0.125
          platform: { speed-mps: 62.5, crab-deg: 0 }
          training: 100
          guard: 3
          target: { doppler: { from: -1/2, to: 15/32, points: 32 }, spatial: [0] }
        """;

    private Complex[] samples = [];
    private Recording recording = null!;
    private IStapFilter filter = null!;

    [Params("pamf", "{ type: pamf, order: 3 }", "mdt", "jdl", "lsmi")]
    public string Algorithm { get; set; } = "";

    [Params(1, 16, 32, 64, 128)]
    public int Block { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var catalog = ComponentCatalog.Load();
        samples = Clutter();
        recording = Recording.FromSamples(samples, [Cells, Pulses, Sensors], Setup, catalog, $"training-block={Block}");
        recording.Threads = 1;
        filter = catalog.Create<IStapFilter>(Algorithm);
    }

    [GlobalCleanup]
    public void Close() => recording.Dispose();

    [Benchmark]
    public int NextCpi()
    {
        recording.Advance(samples, check: false);
        return recording.Scan(filter).Detections().Count();
    }

    /// <summary>Unit noise, and 40 dB of clutter on a ridge of slope one.</summary>
    private static Complex[] Clutter()
    {
        const int Patches = 181;
        var radar = new Radar(new SensorArray(Enumerable.Range(0, Sensors)), Pulses);
        var ridge = Enumerable.Range(0, Patches).Select(patch => radar.Ridge(new(125, 0, 0), patch - 90));
        var random = new RandomStream(1);
        var ground = radar.Physical.SteeringColumns([.. ridge]) * random.NextWhite(Patches, Cells);
        return random.NextWhite(radar.Dimension, Cells).Add(ground, 100 / Math.Sqrt(Patches)).ToMatrix().ToColumnMajorArray();
    }
}
