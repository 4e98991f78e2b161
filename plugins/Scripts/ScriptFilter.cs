using System.Runtime.ExceptionServices;

namespace Stap.Plugins.Scripts;

/// <summary>A function from snapshots and steering vectors to weights. One call serves all announced looks.</summary>
internal sealed class ScriptFilter(BoundFunction function) : IStapFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        Dictionary<AngleDoppler, (SplitMatrix Weights, int Column)> designed = [];
        ExceptionDispatchInfo? fault = null;
        return target =>
        {
            if (!designed.ContainsKey(target))
            {
                // A hang or a crash is not met again for each look.
                fault?.Throw();
                AngleDoppler[] looks = training.Looks.Contains(target) ? [.. training.Looks.Distinct()] : [target];
                try
                {
                    var weights = Design(training, looks);
                    foreach (var (index, look) in looks.Index())
                    {
                        designed[look] = (weights, index);
                    }
                }
                catch (ComponentException thrown)
                {
                    fault = ExceptionDispatchInfo.Capture(thrown);
                    throw;
                }
            }

            var (all, column) = designed[target];
            return new(training.Radar.Physical, all.SelectColumns(column).ToVector());
        };
    }

    private static SplitMatrix SteeringOf(Radar radar, AngleDoppler[] looks)
    {
        var steering = new SplitMatrix(radar.Dimension, looks.Length);
        foreach (var (column, look) in looks.Index())
        {
            SplitMatrix vector = radar.Steering(look);
            vector.Real(0).CopyTo(steering.Real(column));
            vector.Imaginary(0).CopyTo(steering.Imaginary(column));
        }

        return steering;
    }

    private SplitMatrix Design(TrainingData training, AngleDoppler[] looks) =>
        function.RequireShape(
            function.Call(training.SplitSnapshots, SteeringOf(training.Radar, looks), () => RadarFields.Of(training, looks)),
            training.Radar.Dimension,
            looks.Length,
            "a column of weights for each column of steering"
        );
}
