namespace Stap.Files;

/// <summary>
/// Keeps views of compressed data open between readers, so that the arrays inside one compressed variable, or the parts
/// of several read in turn, cost one pass and not one each.
/// </summary>
internal sealed class InflatedViews : IDisposable
{
    private const int MostOpen = 256;

    private readonly Dictionary<(long Start, int Lane), RewindingStream> open = [];

    /// <summary>A view of the data at a place in the file. Disposing it leaves it open for the next reader.</summary>
    /// <param name="start">Tells the data from all other.</param>
    /// <param name="lane">Tells apart views that move through it side by side.</param>
    /// <param name="inflate">Starts at the beginning.</param>
    public Stream Of(long start, int lane, Func<Stream> inflate)
    {
        if (!open.TryGetValue((start, lane), out var view))
        {
            if (open.Count == MostOpen)
            {
                Dispose();
            }

            open[(start, lane)] = view = new(inflate);
        }

        return new SliceStream(view, 0, long.MaxValue);
    }

    public void Dispose()
    {
        foreach (var view in open.Values)
        {
            view.Dispose();
        }

        open.Clear();
    }
}
