namespace Stap;

/// <summary>
/// A physical filter with a faster way along a recording, where each cell's training cells are nearly those of the last.
/// The host uses it where it needs only outputs, and <see cref="IStapFilter.Train"/> elsewhere, so the two must agree.
/// </summary>
public interface ISlidingFilter : IStapFilter
{
    /// <summary>
    /// Filters the windows of a stretch, by any of its methods. The host calls <see cref="IStapFilter.Train"/> for each
    /// window that is left out. Stretches depend only on the setup, so work that passes from one window to the next gives the
    /// same result on any number of threads.
    /// </summary>
    void Slide(Stretch stretch);
}
