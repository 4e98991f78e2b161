using System.Runtime.CompilerServices;

namespace Stap.Numerics;

/// <summary>The columns of a matrix that train a filter, and others that it then filters.</summary>
/// <param name="Training">No column stands twice.</param>
/// <param name="Filtered">None of these is a training column.</param>
/// <param name="Added">The training columns that the window before did not have.</param>
/// <param name="Removed">Those that only the window before had.</param>
internal sealed record SlidingWindow(int[] Training, int[] Filtered, int[] Added, int[] Removed)
{
    /// <summary>
    /// The share of a sum of squares that must be left after a subtraction. With less, the result has under seven digits.
    /// </summary>
    public const double LeastRemainder = 1e-9;

    public static bool KeepsDigits(double[] remainders, double[] wholes)
    {
        for (var i = 0; i < remainders.Length; i++)
        {
            if (!(remainders[i] > LeastRemainder * wholes[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Windows in turn, each with how it differs from the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SlidingWindow[] InTurn(IReadOnlyList<(int[] Training, int[] Filtered)> windows, int columns)
    {
        var (result, lastUser) = (new SlidingWindow[windows.Count], new int[columns]);
        Array.Fill(lastUser, int.MinValue);
        List<int> added = [],
            removed = [];
        for (var index = 0; index < result.Length; index++)
        {
            added.Clear();
            removed.Clear();
            foreach (var column in windows[index].Training)
            {
                if (lastUser[column] != index - 1)
                {
                    added.Add(column);
                }

                lastUser[column] = index;
            }

            foreach (var column in index > 0 ? windows[index - 1].Training : [])
            {
                if (lastUser[column] != index)
                {
                    removed.Add(column);
                }
            }

            result[index] = new(windows[index].Training, windows[index].Filtered, [.. added], [.. removed]);
        }

        return result;
    }
}
