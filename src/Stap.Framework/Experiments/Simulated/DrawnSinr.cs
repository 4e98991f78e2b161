namespace Stap.Experiments;

/// <summary>
/// The SINR of a filter that reads the cell under test. Its weights depend on that cell's interference, so wᴴRw says nothing.
/// Each drawn cell is given a target at the noise level, so that a filter which cancels the cell cancels the target too.
/// </summary>
internal sealed class DrawnSinr(IStapFilter filter, TrainingData training, Truth truth, SplitMatrix cells)
{
    /// <summary>The training data with the first of the cells, for the metrics that look at one design.</summary>
    public TrainingData First => training.WithCellUnderTest(cells.SelectColumns(0));

    public double At(AngleDoppler target)
    {
        var radar = training.Radar;
        var steering = truth.SplitSteering(radar.Physical, target);
        double interference = 0;
        for (var cell = 0; cell < cells.Columns; cell++)
        {
            var samples = cells.SelectColumns(cell);
            var data = training.WithCellUnderTest(samples.Clone().Add(steering, Math.Sqrt(radar.NoisePower)));
            data.Looks = [target];
            var design = FilterDesign.Checked(filter.TrainOn(data, truth)(target), radar);
            if (design.Domain != radar.Physical)
            {
                throw new NotApplicableException("weights that depend on the cell and are not physical need a detector");
            }

            if (Domain.AtUnitGain(design.Weights, steering) is not { } weights)
            {
                return 0;
            }

            interference += Math.Pow(weights.Dot(samples).Magnitude, 2);
        }

        // The reciprocal of a sum of K exponential values is unbiased with K − 1.
        return (cells.Columns - 1) / interference;
    }
}
