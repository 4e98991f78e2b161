namespace Stap.Plugins.RtskaRdSaStap;

/// <summary>What <see cref="RtskaPhysical"/> owes to its prior: the same weights from all atoms, with no selection.</summary>
internal sealed class RtskaControl(RtskaControl.Options options) : IStapFilter
{
    public TrainedFilter Train(TrainingData training)
    {
        var dictionary = options.Dictionary.Component.Build(training.Radar.Physical, training.Knowledge);
        var atoms = BinnedMvdr.Locations(dictionary, Enumerable.Range(0, dictionary.Count));
        return target => BinnedMvdr.Design(training, atoms, target, options.Bins);
    }

    internal record Options
    {
        [Range(1, 1024), Description("The Doppler bins, m.")]
        public int Bins { get; init; } = 3;

        [Description("The atoms that clutter is built from.")]
        public Part<IDictionaryBuilder> Dictionary { get; init; } = new("ridge");
    }
}
