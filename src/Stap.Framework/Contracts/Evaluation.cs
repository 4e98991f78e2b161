using Stap.Pipeline;

namespace Stap;

/// <summary>One design in one trial, with all that a metric may use to score it.</summary>
public sealed class Evaluation
{
    private readonly TrainedFilter filter;
    private readonly Truth? truth;
    private readonly Func<AngleDoppler, double>? drawnSinr;
    private double? sinr;

    internal Evaluation(
        Truth? truth,
        TrainingData training,
        TrainedFilter filter,
        AngleDoppler target,
        Func<AngleDoppler, double>? drawnSinr = null
    )
    {
        this.truth = truth;
        Training = training;
        Target = target;
        this.filter = filter;
        this.drawnSinr = drawnSinr;
        Design = FilterDesign.Checked(filter(target), training.Radar);
    }

    /// <summary>The true interference and channel errors. On a recording, a metric that reads it is skipped.</summary>
    public Truth Truth => truth ?? throw new NotApplicableException("the metric needs the truth, which only a simulation has");

    /// <summary>What the filter was trained on.</summary>
    public TrainingData Training { get; }

    /// <summary>The target that the filter was designed for.</summary>
    public AngleDoppler Target { get; }

    /// <summary>The filter's weights.</summary>
    public FilterDesign Design { get; }

    /// <summary>|wᴴv|² / wᴴRw in the filter's own domain at unit target power, as a ratio.</summary>
    /// <remarks>For a filter that reads the cell under test it is estimated from drawn cells.</remarks>
    public double Sinr => sinr ??= drawnSinr?.Invoke(Target) ?? Truth.Sinr(Design, Target);

    /// <summary>The SINR over that of the optimum in the same domain: at most one, unless it is estimated.</summary>
    public double ShareOfOptimum =>
        Math.Min(drawnSinr is null ? 1 : double.MaxValue, Sinr / Truth.OptimumSinr(Design.Domain, Target));

    /// <summary>The time for this design, with its share of the training.</summary>
    internal double Seconds { get; set; }

    /// <summary>Whether the prior knowledge was new in this CPI, so that whatever depends on it was rebuilt.</summary>
    internal bool? KnowledgeIsNew { get; set; }

    internal bool IsDrawn => drawnSinr is not null;

    internal OutputDistribution Distribution => field ??= OutputDistribution.For(this);

    /// <summary>The same trained filter, designed for another target.</summary>
    public Evaluation At(AngleDoppler target) => new(truth, Training, filter, target, drawnSinr);

    internal static double Checked(double value, bool mayBeNegative) =>
        double.IsFinite(value) && (value >= 0 || mayBeNegative)
            ? value
            : throw new ContractException($"the metric returned {value}");

    internal double MeasuredBy(IMetric metric) => Checked(metric.Measure(this), metric.Scale.Averaging == Averaging.Mean);
}
