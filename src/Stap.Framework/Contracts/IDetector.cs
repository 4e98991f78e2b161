namespace Stap;

/// <summary>Decides whether a filter's output in one cell is a target. Files choose one with <c>detector</c>.</summary>
public interface IDetector
{
    /// <summary>
    /// The level that <see cref="CellTest.Output"/> must exceed, at the rate <see cref="CellTest.FalseAlarmRate"/>. Any
    /// statistic that grows with the output can be put so: for output / d &gt; η, return η·d. Infinity declines to detect.
    /// Throw <see cref="NotApplicableException"/> to skip a case. Several threads call this at once.
    /// </summary>
    double Threshold(CellTest test);

    /// <summary>How many cells <see cref="CellTest.Neighbour"/> should offer. Each has its own trained filter.</summary>
    int Neighbours => 0;

    /// <summary>
    /// False promises that a physical filter's threshold depends on neither <see cref="CellTest.Cell"/> nor
    /// <see cref="CellTest.Output"/>. A study then computes it once for all the targets that it adds to a cell, and without
    /// <see cref="Neighbours"/> a scan computes it once for the cells that share a training.
    /// </summary>
    bool ReadsCellUnderTest => true;
}
