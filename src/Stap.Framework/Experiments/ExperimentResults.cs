using System.Collections.ObjectModel;
using Stap.Experiments;
using Stap.Hosting;
using Stap.Runs;

namespace Stap;

/// <summary>One line of results.csv.</summary>
public sealed record ResultRow
{
    internal ResultRow() { }

    /// <summary>The algorithm's label.</summary>
    public string Algorithm { get; internal init; } = "";

    /// <summary>The value of each swept key, as text, in the order of the sweep.</summary>
    public IReadOnlyDictionary<string, string> Point { get; internal init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The metric's label.</summary>
    public string Metric { get; internal init; } = "";

    /// <summary>The domain that the filter worked in, or empty if it never gave weights.</summary>
    public string Domain { get; internal init; } = "";

    /// <summary>The metric over all trials, or NaN if the row was skipped or failed.</summary>
    public double Value { get; internal init; } = double.NaN;

    /// <summary>The lower end of the 95% interval, or NaN with fewer than two trials.</summary>
    public double Low { get; internal init; } = double.NaN;

    /// <summary>The upper end of the 95% interval, or NaN with fewer than two trials.</summary>
    public double High { get; internal init; } = double.NaN;

    /// <summary>The trials behind the value.</summary>
    public int Trials { get; internal init; }

    /// <summary><c>ok</c>, <c>skipped: why</c> or <c>failed: why</c>.</summary>
    public string Status { get; internal init; } = Faults.Ok;

    /// <summary>Whether a component threw or broke its contract.</summary>
    public bool Failed => Status.StartsWith(Faults.Failed, StringComparison.Ordinal);
}

/// <summary>What an experiment measured.</summary>
public sealed class ExperimentResults
{
    internal ExperimentResults(
        Manifest manifest,
        IReadOnlyList<ResultRow> rows,
        IReadOnlyList<ResultRow> differences,
        Pictures? pictures
    ) => (Manifest, Rows, Differences, Pictures) = (manifest, rows, differences, pictures);

    /// <summary>One row for each algorithm, point of the sweep and metric, in that order.</summary>
    public IReadOnlyList<ResultRow> Rows { get; }

    /// <summary>Each row minus that of the <c>baseline</c> algorithm, with the interval of the paired trials. Empty without a baseline.</summary>
    public IReadOnlyList<ResultRow> Differences { get; }

    /// <summary>What a reader of the results should know, such as solvers that did not converge.</summary>
    public IReadOnlyList<string> Warnings => Manifest.Warnings;

    internal Manifest Manifest { get; }

    internal Pictures? Pictures { get; }

    /// <summary>Remarks on this run that are no part of its results, such as how much was resumed.</summary>
    internal IReadOnlyList<string> Notes { get; private init; } = [];

    internal Presentation Presentation => field ??= Manifest.ReadPresentation();

    internal IReadOnlyList<Verdict> Verdicts => [.. Presentation.Claims.Select(claim => Claims.Judge(claim, Rows))];

    internal static ExperimentResults From(Study study, SampleStore samples, Pictures? pictures, IReadOnlyList<string> notes)
    {
        var summary = new Summary(study.Layout, samples, study.Manifest.Shard ?? Shard.Whole);
        var scales = study
            .Layout.Rows.DistinctBy(row => row.Metric)
            .ToDictionary(row => row.Metric, row => study.Layout.Scales[row.Scale]);
        return new(
            study.Manifest with
            {
                Metrics = scales,
                Warnings = summary.Warnings(),
            },
            summary.Rows(),
            summary.Differences(),
            pictures
        )
        {
            Notes = notes,
        };
    }
}
