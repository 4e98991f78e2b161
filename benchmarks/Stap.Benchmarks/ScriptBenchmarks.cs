using BenchmarkDotNet.Attributes;
using Stap.Numerics;

namespace Stap.Benchmarks;

/// <summary>
/// What the bridge adds to a training of 108 × 200: the whole time of a script that only returns its steering vector,
/// beside that of <c>lsmi</c>. It needs Octave, and a Python with NumPy.
/// </summary>
public class ScriptBenchmarks
{
    private readonly Radar radar = new(new([0, 2, 3, 4, 6, 9]), pulses: 18);
    private readonly SplitMatrix snapshots = new RandomStream(1).NextWhite(108, 200);
    private readonly PriorKnowledge knowledge = new(new(125), 2, 1);
    private string folder = "";
    private IStapFilter[] filters = [];

    [GlobalSetup]
    public void WriteScripts()
    {
        folder = Directory.CreateTempSubdirectory("stap-benchmark-").FullName;
        var (python, octave) = (Path.Combine(folder, "python.py"), Path.Combine(folder, "octave.m"));
        File.WriteAllText(python, "def weights(snapshots, steering, radar, loading=1.0):\n    return steering\n");
        File.WriteAllText(octave, "function w = octave(x, v, radar, options)\n% options.loading = 1\nw = v;\n");
        var catalog = ComponentCatalog.Load(python, octave);
        filters = Array.ConvertAll(["lsmi", "python", "octave"], catalog.Create<IStapFilter>);
        Array.ForEach(filters, filter => Design(filter));
    }

    [GlobalCleanup]
    public void RemoveScripts() => Directory.Delete(folder, recursive: true);

    [Benchmark(Baseline = true)]
    public object LoadedSmi() => Design(filters[0]);

    [Benchmark]
    public object PythonBridge() => Design(filters[1]);

    [Benchmark]
    public object OctaveBridge() => Design(filters[2]);

    private FilterDesign Design(IStapFilter filter) => filter.Train(new(radar, knowledge, snapshots))(new(1.0 / 6, 0));
}
