using System.Collections.Concurrent;

namespace Stap;

/// <summary>Values that are built once for each key, whichever thread asks first.</summary>
internal sealed class Memo
{
    private readonly ConcurrentDictionary<object, Lazy<object?>> values = new(concurrencyLevel: 1, capacity: 3);

    public T Get<T>(object key, Func<T> build) => (T)values.GetOrAdd(key, static (_, build) => new(() => build()), build).Value!;
}
