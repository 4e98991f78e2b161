namespace Stap.Sparse;

/// <summary>The bins of a reduced domain, which G_t takes a virtual steering vector to.</summary>
internal interface IDopplerFilters
{
    int Count { get; }

    /// <summary>All that any bin on this radar needs to know of each frequency, in a row.</summary>
    SplitMatrix Phases(double[] dopplers);

    /// <summary>Writes the response to each row of <see cref="Phases"/>, with a column for each bin.</summary>
    SplitMatrix Respond(SplitMatrix phases, SplitMatrix destination);
}
