using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap;

// The censored mean-level detector, which other targets among the reference cells do not mask.
internal sealed class MyDetector(MyDetector.Options options) : IDetector
{
    // Return the level that test.Output must exceed.
    public double Threshold(CellTest test)
    {
        double[] powers = [.. test.ReferenceOutputs.ToArray().Order()];
        var kept = powers.Length - options.Censored;
        if (kept < 1)
        {
            return double.PositiveInfinity;
        }

        // Counting each censored cell as the strongest kept one gives a sum of that many independent exponential values.
        var sum = powers[..kept].Sum() + (options.Censored * powers[kept - 1]);
        return sum * (Math.Pow(test.FalseAlarmRate, -1.0 / kept) - 1);
    }

    internal sealed record Options
    {
        [Range(0, 1000), Description("How many of the strongest reference cells are left out.")]
        public int Censored { get; init; } = 2;
    }
}
