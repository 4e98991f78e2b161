namespace Stap.Fixtures;

/// <summary>It counts on a neighbour, which a swath need not have.</summary>
internal sealed class LonelyDetector : IDetector
{
    public int Neighbours => 2;

    public double Threshold(CellTest test) => 10 * Math.Abs(test.Neighbour(0).Output);
}

internal sealed class NegativeNeighboursDetector : IDetector
{
    public int Neighbours => -1;

    public double Threshold(CellTest test) => 1;
}

internal sealed class NanDetector : IDetector
{
    public double Threshold(CellTest test) => Math.Sqrt(Math.Log(test.FalseAlarmRate));
}

internal sealed class UpsideDownDetector : IDetector
{
    public double Threshold(CellTest test) => -Math.Log(1 - test.FalseAlarmRate);
}

internal sealed class CellErasingDetector : IDetector
{
    public double Threshold(CellTest test) => 1 + test.Cell.Scale(0).Energy();
}

/// <summary>A clutter map, which remembers the cells that it has met.</summary>
internal sealed class RememberingDetector : IDetector
{
    private double level;

    public double Threshold(CellTest test) => level = (0.9 * level) + Math.Abs(test.Output);
}

/// <summary>Correct on one thread, but it keeps its cell in a field.</summary>
internal sealed class RacyDetector : IDetector
{
    private CellTest current;

    public double Threshold(CellTest test)
    {
        current = test;
        Thread.Sleep(1);
        return current.Cell.Energy();
    }
}

internal sealed class UncheckedDetector(UncheckedDetector.Options options) : IDetector
{
    public double Threshold(CellTest test) => Math.Sqrt(options.Level);

    internal sealed record Options(double Level = 4);
}

/// <summary>It asks for the five nearest, however few there are.</summary>
internal sealed class GreedySelection : ITrainingSelector
{
    public IReadOnlyList<int> Choose(TrainingData candidates) => [0, 1, 2, 3, 4];
}

internal sealed class RepeatingSelection : ITrainingSelector
{
    public IReadOnlyList<int> Choose(TrainingData candidates) => [0, 0];
}

internal sealed class NormalisingSelection : ITrainingSelector
{
    public IReadOnlyList<int> Choose(TrainingData candidates)
    {
        candidates.SplitSnapshots.Scale(1 / Math.Sqrt(candidates.SplitSnapshots.Energy()));
        return [0];
    }
}

internal sealed class RandomSelection : ITrainingSelector
{
    public IReadOnlyList<int> Choose(TrainingData candidates) => [.. Enumerable.Range(0, candidates.Count).Shuffle()];
}
