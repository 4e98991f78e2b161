using Stap.Metrics;

namespace Stap;

/// <summary>One design in one trial, with all that a metric may use to score it.</summary>
public sealed class Evaluation
{
    private readonly TrainedFilter filter;
    private double? sinr;

    internal Evaluation(Truth truth, TrainingData training, TrainedFilter filter, AngleDoppler target)
    {
        (Truth, Training, Target, this.filter) = (truth, training, target, filter);
        Design = FilterDesign.Checked(filter(target), truth.Radar);
    }

    /// <summary>The true interference and channel errors.</summary>
    public Truth Truth { get; }

    /// <summary>What the filter was trained on.</summary>
    public TrainingData Training { get; }

    /// <summary>The target that the filter was designed for.</summary>
    public AngleDoppler Target { get; }

    /// <summary>The filter's weights.</summary>
    public FilterDesign Design { get; }

    /// <summary>|wᴴv|² / wᴴRw in the filter's own domain at unit target power, as a ratio.</summary>
    public double Sinr => sinr ??= Truth.Sinr(Design, Target);

    /// <summary>The SINR over that of the optimum in the same domain: between zero and one.</summary>
    public double ShareOfOptimum => Math.Min(1, Sinr / Truth.OptimumSinr(Design.Domain, Target));

    /// <summary>The time for this design, with its share of the training.</summary>
    internal double Seconds { get; set; }

    /// <summary>Whether the prior knowledge was new in this CPI, so that whatever depends on it was rebuilt.</summary>
    internal bool KnowledgeIsNew { get; set; }

    internal CellDetector Detector => field ??= CellDetector.For(this);

    /// <summary>The same trained filter, designed for another target.</summary>
    public Evaluation At(AngleDoppler target) => new(Truth, Training, filter, target);
}
