namespace Stap.Files;

internal static class SortedEntries
{
    /// <summary>How many entries precede a key, and whether the next is the key, given each one's order against it.</summary>
    public static (int Before, bool IsFound) Search(int count, Func<int, int> order)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = order(middle) < 0 ? (middle + 1, high) : (low, middle);
        }

        return (low, low < count && order(low) == 0);
    }
}
