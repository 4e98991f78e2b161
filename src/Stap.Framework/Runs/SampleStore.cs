namespace Stap.Runs;

/// <summary>The samples of all of a study's measurements, by key.</summary>
internal sealed class SampleStore(Layout layout)
{
    private readonly Dictionary<string, Samples> byKey = layout
        .Rows.GroupBy(row => row.Key)
        .ToDictionary(rows => rows.Key, rows => new Samples(rows.Key, rows.Max(row => row.Trials)));

    public Samples this[string key] => byKey[key];

    /// <summary>The values that a shard still lacks.</summary>
    public long Missing(Shard shard) => byKey.Values.Sum(samples => shard.TrialsOf(samples.Trials).LongCount(samples.Needs));

    /// <summary>Ignores a batch that is no part of this study, as when a plugin has changed since.</summary>
    public void Restore(SampleBatch batch, bool withFailures) => byKey.GetValueOrDefault(batch.Key)?.Restore(batch, withFailures);

    public IEnumerable<SampleBatch> Take(bool everything) =>
        byKey.Values.Select(samples => samples.Take(everything)).OfType<SampleBatch>();
}
