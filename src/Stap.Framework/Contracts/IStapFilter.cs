namespace Stap;

/// <summary>A STAP algorithm: it turns training data into weights. Experiments list these under <c>algorithms</c>.</summary>
/// <remarks>
/// One instance serves all scenarios and threads, so keep no changing state in it. Put each piece of work where it
/// runs least often:
/// <list type="bullet">
/// <item>once per scenario: inside <see cref="Radar.Reuse"/>;</item>
/// <item>once per measurement of the platform: inside <see cref="PriorKnowledge.Reuse"/>;</item>
/// <item>once per set of training data: in <see cref="Train"/>;</item>
/// <item>once per target: in the function that it returns.</item>
/// </list>
/// Throw <see cref="NotApplicableException"/> to skip a case. Any other exception marks this algorithm's rows as failed.
/// </remarks>
public interface IStapFilter
{
    /// <summary>Learns the interference, and returns the function that designs weights for any target.</summary>
    TrainedFilter Train(TrainingData training);

    /// <summary>
    /// Whether the filter reads <see cref="TrainingData.CellUnderTest"/>, as a direct-data-domain method does. Its weights
    /// then depend on that cell, so a simulation scores it on drawn cells. A wrapper passes on the answer of its part.
    /// </summary>
    bool NeedsCellUnderTest => false;
}

/// <summary>Designs the weights for one target. Only one thread calls it at a time.</summary>
public delegate FilterDesign TrainedFilter(AngleDoppler target);

/// <summary>A bound that is given the truth in place of training data. It cannot run on a recording.</summary>
public interface IClairvoyantFilter : IStapFilter
{
    /// <summary>Returns the function that designs weights for any target from the truth.</summary>
    TrainedFilter Train(Truth truth);

    TrainedFilter IStapFilter.Train(TrainingData training) =>
        throw new NotApplicableException("it needs the true covariance, which only a simulation has");
}
