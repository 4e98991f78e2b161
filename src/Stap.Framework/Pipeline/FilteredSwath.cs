using System.Runtime.CompilerServices;

namespace Stap.Pipeline;

/// <summary>
/// One processor on one swath. It keeps the outputs near the cells under test, so that a cell is trained once however many
/// neighbours ask for it. Safe on several threads, and no output depends on which of them computes it.
/// </summary>
internal sealed class FilteredSwath(Swath swath, Processor processor, IReadOnlyList<AngleDoppler> looks)
{
    private const int ShortestStretch = 8;
    private const int LongestStretch = 256;

    // Cells times looks. With its reference cells an output takes about 300 bytes.
    private const int OutputsInAStretch = 1 << 15;

    private readonly int stretchCells = StretchCells(swath.Count, swath.BlockOf(0).Count, looks.Count);
    private OutputCache? cache;
    private FilteredSwath? atExtraLooks;

    public Swath Swath => swath;

    public Processor Processor => processor;

    public IReadOnlyList<AngleDoppler> Looks => looks;

    /// <summary>Looks that a sink will ask each trained filter for itself.</summary>
    public IReadOnlyList<AngleDoppler> ExtraLooks { get; init; } = [];

    /// <summary>Whether the prior knowledge is new in this swath, so that whatever depends on it is built again.</summary>
    public bool KnowledgeIsNew { get; init; }

    /// <summary>What the filter has warned of.</summary>
    public Remarks Remarks { get; } = new();

    /// <summary>A swath with an echo is asked about a few cells only, which would not repay a stretch.</summary>
    public bool Slides { get; } = swath is { SlidingCells: not null, Echo: null } && processor.CanSlide;

    public FilteredSwath AtExtraLooks =>
        LazyInitializer.EnsureInitialized(ref atExtraLooks, () => new(swath, processor, ExtraLooks));

    private IReadOnlyList<AngleDoppler> Announced => field ??= ExtraLooks.Count == 0 ? looks : [.. looks.Union(ExtraLooks)];

    /// <summary>The cells in a stretch: whole blocks, in a number of stretches that two or four threads share evenly.</summary>
    public static int StretchCells(int cells, int block, int looks)
    {
        var longest = Math.Clamp(OutputsInAStretch / looks, ShortestStretch, LongestStretch);
        var count = 4 * (int)Math.Ceiling(cells / (4.0 * longest));
        return block * (int)Math.Ceiling((double)cells / count / block);
    }

    public (int First, int Count) BlockOf(int cell) => processor.Filter.NeedsCellUnderTest ? (cell, 1) : swath.BlockOf(cell);

    public Designs Design(int cell) =>
        processor.Design(
            Introduced(swath.Candidates(cell), cell, Announced),
            looks,
            swath.Truth,
            processor.Filter.NeedsCellUnderTest ? swath.DataOf(cell).SplitSnapshots : null
        );

    /// <summary>The outputs of a cell's block: those that the filter slid to, or else those of its own training.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="tested">The cell under test: the same one, or the one that it is a neighbour of.</param>
    /// <param name="designs">The block's training, if the caller may need it too.</param>
    public BlockOutputs OutputsAt(int cell, int tested, Lazy<Designs>? designs)
    {
        var stretches = cache ?? LazyInitializer.EnsureInitialized(ref cache, () => new(stretchCells, Slide));
        var slots = stretches.SlotsAround(cell, tested);
        ref var slot = ref slots[BlockOf(cell).First % stretchCells];
        return (slot ?? Interlocked.CompareExchange(ref slot, Trained(cell, designs), null) ?? slot!).Value;
    }

    /// <summary>A slot for each cell of a stretch. A block's first has any outputs that the filter slid to.</summary>
    public Lazy<BlockOutputs>?[] Slide(int first)
    {
        var slots = new Lazy<BlockOutputs>?[stretchCells];
        if (!Slides)
        {
            return slots;
        }

        var cells = Enumerable.Range(first, Math.Min(stretchCells, swath.Count - first));
        (int First, int Count)[] served = [.. cells.Where(swath.HasData).Select(swath.BlockOf).Distinct()];
        var windows = Array.ConvertAll(served, block =>
            (
                Training: TrainingCells(block.First),
                Filtered: (int[])[.. Enumerable.Range(block.First, block.Count), .. swath.ReferenceCells(block.First)]
            )
        );
        var columns = Renumber([.. windows.Select(each => each.Training), .. windows.Select(each => each.Filtered)]);
        var used = new TrainingData(swath.Radar, swath.Knowledge, swath.SlidingCells!).Part(columns);
        BlockOutputs[] outputs =
        [
            .. served.Zip(windows, (block, each) => new BlockOutputs(swath.Radar, block, each.Filtered.Length, looks.Count)),
        ];
        var layout = SlidingWindow.InTurn(windows, used.Count);
        processor.Slide(new(Introduced(used, first, looks), layout, outputs, swath.BlockOf(0).Count));
        foreach (var (block, given) in served.Zip(outputs).Where(each => each.Second.IsComplete))
        {
            slots[block.First - first] = new(given);
        }

        return slots;
    }

    /// <summary>Returns the cells of all lists in order, and replaces each in its list by its place among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Renumber(int[][] lists)
    {
        var (least, most) = (lists.Min(cells => cells.Min()), lists.Max(cells => cells.Max()));
        var places = new int[most - least + 1];
        foreach (var cells in lists)
        {
            foreach (var cell in cells)
            {
                places[cell - least] = 1;
            }
        }

        int[] used = [.. Enumerable.Range(least, places.Length).Where(cell => places[cell - least] == 1)];
        for (var place = 0; place < used.Length; place++)
        {
            places[used[place] - least] = place;
        }

        foreach (var cells in lists)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = places[cells[i] - least];
            }
        }

        return used;
    }

    private Lazy<BlockOutputs> Trained(int cell, Lazy<Designs>? designs) =>
        new(() => BlockOutputs.Of(designs?.Value ?? Design(cell), swath, BlockOf(cell)));

    private TrainingData Introduced(TrainingData data, int cell, IReadOnlyList<AngleDoppler> announced)
    {
        data.Occasion = new(announced, swath.Key, BlockOf(cell).First, Remarks);
        return data;
    }

    private int[] TrainingCells(int cell)
    {
        var candidates = swath.CandidateCells(cell);
        var kept = processor.Selection is null ? null : processor.Choose(Introduced(swath.Candidates(cell), cell, Announced));
        return kept is null ? candidates : Array.ConvertAll(kept, column => candidates[column]);
    }
}
