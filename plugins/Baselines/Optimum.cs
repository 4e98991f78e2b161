namespace Stap.Plugins.Baselines;

/// <summary>The paper's Direct OPT, CPA V OPT, Proposed OPT and VS OPT, by domain.</summary>
internal sealed class Optimum(Optimum.Options options) : IClairvoyantFilter
{
    public TrainedFilter Train(Truth truth) =>
        target =>
        {
            var domain = options.Domain.Component.DomainFor(truth.Radar, target);
            return new(domain, truth.OptimumWeights(domain, target));
        };

    internal sealed record Options
    {
        [Description("The space to be optimal in.")]
        public Part<IDomainSelector> Domain { get; init; } = new("physical");
    }
}
