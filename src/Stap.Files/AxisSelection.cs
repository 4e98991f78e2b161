namespace Stap.Files;

/// <summary>Indices along one axis: <paramref name="Count"/> blocks of adjacent indices, as in an HDF5 hyperslab.</summary>
/// <param name="Start">The first index, counted from 0.</param>
/// <param name="Count">The number of blocks.</param>
/// <param name="Step">The distance between the starts of blocks, at least <paramref name="Block"/>.</param>
/// <param name="Block">The number of indices in a block.</param>
internal readonly record struct AxisSelection(int Start, int Count, int Step = 1, int Block = 1)
{
    /// <summary>The number of indices selected.</summary>
    public int Length { get; private init; } = Count * Block;

    /// <summary>How many indices of the blocks precede a <see cref="Part"/>.</summary>
    private int Skipped { get; init; }

    public static AxisSelection All(int length) => new(0, length);

    public static AxisSelection At(int index) => new(index, 1);

    /// <summary>One index of the middle factor of a combined axis <c>outer*length*inner</c> (inner fastest).</summary>
    public static AxisSelection AtFactor(int index, int outer, int length, int inner) =>
        new(index * inner, outer, length * inner, inner);

    /// <summary>The index on the axis of the selected sample at a position, both counted from 0.</summary>
    public int IndexAt(int position) => Start + ((Skipped + position) / Block * Step) + ((Skipped + position) % Block);

    /// <summary>How many selected indices are adjacent, from the one at a position onwards.</summary>
    public int RunAt(int position) =>
        Step == Block ? Length - position : Math.Min(Length - position, Block - ((Skipped + position) % Block));

    /// <summary>How many selected indices are less than this one.</summary>
    public int CountBelow(long index)
    {
        var (blocks, rest) = Math.DivRem(Math.Max(0, index - Start), Step);
        return (int)Math.Clamp((blocks * Block) + Math.Min(rest, Block) - Skipped, 0, Length);
    }

    /// <summary>So many of the selected indices, from the one at a position onwards.</summary>
    public AxisSelection Part(int position, int length) => this with { Skipped = Skipped + position, Length = length };

    public bool Fits(int axisLength) =>
        Start >= 0
        && Count >= 0
        && Block >= 1
        && Step >= Block
        && (Count == 0 || Start + ((Count - 1L) * Step) + Block <= axisLength);
}
