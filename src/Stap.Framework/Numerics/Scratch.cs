using System.Runtime.CompilerServices;

namespace Stap.Numerics;

/// <summary>A matrix for one thread to use over and over. Unlike new memory, it is in the cache already.</summary>
internal struct Scratch
{
    private const int MostKeptElements = 1024 * 1024;

    private SplitMatrix? kept;

    /// <summary>A matrix that holds whatever its last user left. Its padding is zero if that user's was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SplitMatrix Take(int rows, int columns, bool isReal) =>
        kept is { } last && last.Rows == rows && last.Columns == columns && last.IsReal == isReal
            ? last
            : Replace(rows, columns, isReal);

    private SplitMatrix Replace(int rows, int columns, bool isReal) =>
        (long)rows * columns > MostKeptElements
            ? new(rows, columns, isReal)
            : kept = SplitMatrix.Pinned(rows, columns, isReal, kept);
}
