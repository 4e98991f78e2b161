namespace Stap.Detection;

/// <summary>What one training gives in the cells that it serves and in their reference cells. It keeps no weights.</summary>
internal sealed class BlockOutputs
{
    private readonly int first;
    private readonly int count;
    private readonly int rows;
    private readonly Radar radar;

    // For each look, the block's cells and then the reference cells. NaN where the weights null the look.
    private readonly double[] powers;
    private readonly Complex[] amplitudes;
    private Domain[]? domains;

    /// <param name="radar">The radar of the swath.</param>
    /// <param name="block">The cells that the training serves.</param>
    /// <param name="outputs">wᴴx, with a row for each of them and then for each reference cell, and a column for each look.</param>
    public BlockOutputs(Radar radar, (int First, int Count) block, SplitMatrix outputs)
    {
        (this.radar, (first, count), rows) = (radar, block, outputs.Rows);
        powers = GC.AllocateUninitializedArray<double>(rows * outputs.Columns);
        amplitudes = new Complex[count * outputs.Columns];
        for (var look = 0; look < outputs.Columns; look++)
        {
            Span<double> real = outputs.Real(look),
                imaginary = outputs.IsReal ? new double[rows] : outputs.Imaginary(look),
                levels = powers.AsSpan(look * rows, rows);
            for (var row = 0; row < levels.Length; row++)
            {
                levels[row] = (real[row] * real[row]) + (imaginary[row] * imaginary[row]);
            }

            for (var row = 0; row < count; row++)
            {
                amplitudes[(look * count) + row] = new(real[row], imaginary[row]);
            }
        }
    }

    public bool Converged { get; private set; } = true;

    public static BlockOutputs Of(Designs designs, Swath swath, (int First, int Count) block)
    {
        int[] cells = [.. Enumerable.Range(block.First, block.Count), .. swath.ReferenceCells(block.First)];
        var looks = Enumerable.Range(0, designs.Count);
        var physical = new SplitMatrix(swath.Radar.Dimension, designs.Count);
        foreach (var look in looks.Where(look => designs[look].Domain.Kind == DomainKind.Physical))
        {
            physical.CopyColumn(look, designs.AtUnitGain(look) ?? new(physical.Rows, 1), 0);
        }

        var outputs = new BlockOutputs(swath.Radar, block, swath.DataOf(cells).SplitSnapshots.AdjointTimes(physical).Conjugate())
        {
            domains = [.. looks.Select(look => designs[look].Domain)],
            Converged = !looks.Any(look => designs[look].Solution is { Converged: false }),
        };
        var alone = new TrainingData?[block.Count];
        foreach (var look in looks)
        {
            var (domain, weights) = (designs[look].Domain, designs.AtUnitGain(look));
            for (var row = 0; row < block.Count && (weights is null || domain.Kind != DomainKind.Physical); row++)
            {
                outputs.powers[(look * cells.Length) + row] = weights is null
                    ? double.NaN
                    : domain.Output(weights, alone[row] ??= swath.DataOf(cells[row]));
            }
        }

        return outputs;
    }

    public Domain DomainAt(int look) => domains?[look] ?? radar.Physical;

    public double Power(int cell, int look) => powers[(look * rows) + cell - first];

    /// <summary>wᴴx, for physical weights.</summary>
    public Complex Amplitude(int cell, int look) => amplitudes[(look * count) + cell - first];

    public ReadOnlySpan<double> References(int look) =>
        DomainAt(look).Kind == DomainKind.Physical
            ? powers.AsSpan((look * rows) + count, rows - count)
            : throw new NotApplicableException($"the detector needs physical weights, and these are {DomainAt(look)}");
}
