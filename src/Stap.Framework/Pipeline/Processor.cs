using System.Diagnostics;

namespace Stap.Pipeline;

/// <summary>A choice of training cells and the filter that is trained on them. Only this calls the two, and times them.</summary>
/// <param name="Filter">The filter.</param>
/// <param name="Selection">Null to keep all candidates.</param>
internal sealed record Processor(IStapFilter Filter, ITrainingSelector? Selection = null)
{
    public bool IsTimed { get; init; }

    public bool CanSlide => Filter is ISlidingFilter { NeedsCellUnderTest: false } and not IClairvoyantFilter;

    /// <summary>The candidates that the selection keeps, or null for all of them in their order.</summary>
    public int[]? Choose(TrainingData candidates)
    {
        if (Selection is null)
        {
            return null;
        }

        int[] kept = [.. Selection.Choose(candidates) ?? []];
        return kept.Length == 0 || kept.Distinct().Count() < kept.Length || kept.Min() < 0 || kept.Max() >= candidates.Count
                ? throw new ContractException(
                    $"the selection must keep at least one of the columns 0 to {candidates.Count - 1}, and none twice"
                )
            : kept.SequenceEqual(Enumerable.Range(0, candidates.Count)) ? null
            : candidates.IsExact ? throw new NotApplicableException("a known covariance has no training cells to choose from")
            : kept;
    }

    /// <summary>Selects and trains. The time covers both, and the designs at all looks, which share it evenly.</summary>
    public Designs Design(TrainingData candidates, IReadOnlyList<AngleDoppler> looks, Truth? truth, SplitMatrix? cellUnderTest)
    {
        // To draw and to copy the snapshots is no part of a filter's time.
        _ = IsTimed ? candidates.SplitSnapshots : null;
        var start = Stopwatch.GetTimestamp();
        var training = Choose(candidates) is { } kept ? candidates.Select(kept) : candidates;
        training = cellUnderTest is null ? training : training.WithCellUnderTest(cellUnderTest);
        var designs = new Designs(training, Filter.TrainOn(training, truth), looks)
        {
            IsSelected = training.Count < candidates.Count,
        };
        if (IsTimed)
        {
            var served = Enumerable.Range(0, looks.Count).Count(look => Serves(designs, look));
            designs.SecondsEach = Stopwatch.GetElapsedTime(start).TotalSeconds / Math.Max(served, 1);
        }

        return designs;
    }

    public void Slide(Stretch stretch) => ((ISlidingFilter)Filter).Slide(stretch);

    private static bool Serves(Designs designs, int look)
    {
        try
        {
            return designs[look] is not null;
        }
        catch (Exception)
        {
            // It is thrown again for the sinks that ask for this look.
            return false;
        }
    }
}
