using System.Collections.Concurrent;
using Stap.Runs;

namespace Stap.Experiments;

/// <summary>What the runners of one run share.</summary>
/// <param name="Samples">Where values go.</param>
/// <param name="Watch">What tells the user of trouble while the run goes on.</param>
internal sealed record RunContext(SampleStore Samples, RunWatch Watch) : IDisposable
{
    private readonly ConcurrentBag<IDisposable> opened = [];

    /// <summary>Keeps a file open until the run ends.</summary>
    public T Keep<T>(T file)
        where T : IDisposable
    {
        opened.Add(file);
        return file;
    }

    public void Dispose() => opened.ToList().ForEach(file => file.Dispose());
}
