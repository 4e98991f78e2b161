namespace Stap;

/// <summary>Chooses the cells that a filter is trained on. Files choose one with <c>selection</c>.</summary>
public interface ITrainingSelector
{
    /// <summary>
    /// The columns to keep, counted from 0: at least one, and none twice. The candidates are the <c>scenario.training</c>
    /// cells outside the guard, nearest first. Do not change them. Several threads call this at once.
    /// </summary>
    IReadOnlyList<int> Choose(TrainingData candidates);
}
