namespace Stap;

internal static class FilterTraining
{
    /// <summary>Trains a filter as the host does. Only a clairvoyant one is shown the truth, where there is one.</summary>
    public static TrainedFilter TrainOn(this IStapFilter filter, TrainingData training, Truth? truth) =>
        (filter is IClairvoyantFilter clairvoyant && truth is not null ? clairvoyant.Train(truth) : filter.Train(training))
        ?? throw new ContractException("Train returned null");
}
