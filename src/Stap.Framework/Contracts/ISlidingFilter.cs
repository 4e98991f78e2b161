namespace Stap;

/// <summary>
/// A physical filter with a faster way along a recording, where each cell's training cells are nearly those of the last.
/// The host uses it where it needs only outputs, and <see cref="IStapFilter.Train"/> elsewhere, so the two must agree.
/// </summary>
public interface ISlidingFilter : IStapFilter
{
    /// <summary>
    /// Prepares a stretch of a few hundred cells at all of its <see cref="TrainingData.Looks"/>, or returns null to be
    /// trained cell by cell. Stretches depend only on the setup, so work that passes from cell to cell is repeatable.
    /// </summary>
    /// <param name="stretch">Every cell that the returned function will be asked about, in order of range.</param>
    SlidingFilter? Slide(TrainingData stretch);
}

/// <summary>Trains on some columns of a stretch and filters others. One thread calls it, moving out in range.</summary>
/// <param name="training">The columns to train on.</param>
/// <param name="cells">The columns to filter.</param>
/// <returns>
/// wᴴx / wᴴv, with a row for each cell and a column for each look, and NaN where the weights null the look. The host has
/// read it by the next call, so it may be used again.
/// </returns>
public delegate SplitMatrix SlidingFilter(ReadOnlySpan<int> training, ReadOnlySpan<int> cells);
