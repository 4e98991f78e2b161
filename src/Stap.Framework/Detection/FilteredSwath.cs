namespace Stap.Detection;

/// <summary>
/// One processor on one swath. It keeps the latest outputs, so that a cell is trained once however many neighbours ask for
/// it. Safe on several threads, and no output depends on which of them computes it.
/// </summary>
internal sealed class FilteredSwath(Swath swath, Processor processor, IReadOnlyList<AngleDoppler> looks, Truth? truth = null)
{
    private const int LongestStretch = 256;

    // Cells times looks. With its reference cells an output takes about 300 bytes.
    private const int OutputsInAStretch = 1 << 15;

    private readonly RecentValues<BlockOutputs> blocks = new(Math.Clamp(4 * OutputsInAStretch / looks.Count, 64, 1024));
    private readonly RecentValues<BlockOutputs?[]?> stretches = new(capacity: 4);

    public Swath Swath => swath;

    public Processor Processor => processor;

    public IReadOnlyList<AngleDoppler> Looks => looks;

    /// <summary>The looks, and any that the caller will ask each trained filter for itself.</summary>
    public IReadOnlyList<AngleDoppler> AnnouncedLooks
    {
        get => field ?? looks;
        init;
    }

    public Truth? Truth => truth;

    /// <summary>The cells in a stretch: whole blocks, in a number of stretches that two or four threads share evenly.</summary>
    public int StretchCells { get; } = StretchOf(swath, looks.Count);

    /// <summary>A swath with an echo is asked about a few cells only, which would not repay a stretch.</summary>
    public bool Slides => swath is { CanSlide: true, Echo: null } && processor.Filter is ISlidingFilter { NeedsCellUnderTest: false };

    /// <summary>The given cells in turn, less the blank ones. Those of one block share their training.</summary>
    public IEnumerable<CellResponse> Responses(IEnumerable<int> cells)
    {
        CellResponse? last = null;
        foreach (var cell in cells.Where(swath.HasData))
        {
            yield return last = new(this, cell, last is not null && BlockOf(last.Index) == BlockOf(cell) ? last : null);
        }
    }

    public Designs Design(int cell)
    {
        var training = processor.Select(swath.Candidates(cell));
        training.Looks = AnnouncedLooks;
        return new(
            processor.Filter.NeedsCellUnderTest ? training.WithCellUnderTest(swath.DataOf(cell).SplitSnapshots) : training,
            data => processor.Filter.TrainOn(data, truth),
            looks
        );
    }

    /// <summary>The outputs of every block of the cell's stretch, by cell, or null if the filter does not slide.</summary>
    public BlockOutputs?[]? StretchAt(int cell) =>
        Slides ? stretches.Get(cell / StretchCells, () => Slide(cell / StretchCells * StretchCells)) : null;

    public BlockOutputs OutputsAt(int cell, Func<Designs> designs) =>
        blocks.Get(BlockOf(cell).First, () => BlockOutputs.Of(designs(), swath, BlockOf(cell)));

    private static int StretchOf(Swath swath, int looks)
    {
        var longest = Math.Clamp(OutputsInAStretch / looks, 8, LongestStretch);
        var count = 4 * (int)Math.Ceiling(swath.Count / (4.0 * longest));
        var block = swath.BlockOf(0).Count;
        return block * (int)Math.Ceiling((double)swath.Count / count / block);
    }

    private (int First, int Count) BlockOf(int cell) => processor.Filter.NeedsCellUnderTest ? (cell, 1) : swath.BlockOf(cell);

    private BlockOutputs?[]? Slide(int first)
    {
        var steps = (
            from cell in Enumerable.Range(first, Math.Min(StretchCells, swath.Count - first))
            where swath.HasData(cell)
            group cell by swath.BlockOf(cell) into served
            let block = served.Key
            select (
                Block: block,
                Training: TrainingCells(block.First),
                Filtered: (int[])[.. Enumerable.Range(block.First, block.Count), .. swath.ReferenceCells(block.First)]
            )
        ).ToList();
        var (used, columnOf) = Distinct([.. steps.Select(step => step.Training), .. steps.Select(step => step.Filtered)]);
        var stretch = swath.DataOf(used);
        stretch.Looks = looks;
        if (((ISlidingFilter)processor.Filter).Slide(stretch) is not { } filter)
        {
            return null;
        }

        var outputs = new BlockOutputs?[StretchCells];
        foreach (var (block, training, filtered) in steps)
        {
            var values = filter(Array.ConvertAll(training, columnOf), Array.ConvertAll(filtered, columnOf));
            outputs.AsSpan(block.First - first, block.Count).Fill(
                values?.Rows == filtered.Length && values.Columns == looks.Count
                    ? new(swath.Radar, block, values)
                    : throw new ContractException("the sliding filter must return a row for each cell and a column for each look")
            );
        }

        return outputs;
    }

    /// <summary>The cells of all lists in order, and the place of each among them.</summary>
    private static (int[] Cells, Converter<int, int> PlaceOf) Distinct(int[][] lists)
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

        return (used, cell => places[cell - least]);
    }

    private int[] TrainingCells(int cell)
    {
        var candidates = swath.CandidateCells(cell);
        return processor.Selection is not null && processor.Choose(swath.Candidates(cell)) is { } kept
            ? Array.ConvertAll(kept, column => candidates[column])
            : candidates;
    }
}
