using Stap.Runs;

namespace Stap.Recordings;

/// <summary>How to run a detection. None of it changes the results.</summary>
internal sealed record DetectionOptions
{
    public required string OutputFolder { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether a different detection in the output folder may be replaced.</summary>
    public bool Overwrite { get; init; }

    /// <summary>The format to export the weights in, if any.</summary>
    public ExportFormat? Weights { get; init; }

    /// <summary>Called from one thread at a time.</summary>
    public IProgress<RunProgress>? Progress { get; init; }

    /// <summary>More files for the output folder, written together with the results.</summary>
    public Func<Manifest, DetectionSummary, IEnumerable<OutputFile>>? Report { get; init; }
}
