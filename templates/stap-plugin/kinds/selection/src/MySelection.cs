using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap;

internal sealed class MySelection(MySelection.Options options) : ITrainingSelector
{
    // The candidates come nearest first. Return the columns to keep.
    public IReadOnlyList<int> Choose(TrainingData candidates)
    {
        double[] powers = [.. candidates.Snapshots.ColumnNorms(2).Select(norm => norm * norm)];
        var limit = options.Threshold * powers.Order().ElementAt(powers.Length / 2);
        return [.. Enumerable.Range(0, powers.Length).Where(column => powers[column] <= limit)];
    }

    internal sealed record Options
    {
        [Range(1.0, 1e6), Description("A cell is dropped if its power is over this multiple of the median.")]
        public double Threshold { get; init; } = 3;
    }
}
