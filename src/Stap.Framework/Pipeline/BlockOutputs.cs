using System.Runtime.CompilerServices;

namespace Stap.Pipeline;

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
    private readonly bool[] isSet;
    private Domain[]? domains;

    /// <param name="radar">The radar of the swath.</param>
    /// <param name="block">The cells that the training serves.</param>
    /// <param name="rows">The number of those and of their reference cells.</param>
    /// <param name="looks">The number of looks.</param>
    public BlockOutputs(Radar radar, (int First, int Count) block, int rows, int looks)
    {
        (this.radar, (first, count), this.rows) = (radar, block, rows);
        powers = GC.AllocateUninitializedArray<double>(rows * looks);
        amplitudes = new Complex[count * looks];
        isSet = new bool[looks];
    }

    /// <summary>Whether every look has been given finite outputs.</summary>
    public bool IsComplete => !isSet.Contains(false);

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

        var filtered = physical.AdjointTimes(swath.DataOf(cells).SplitSnapshots);
        var outputs = new BlockOutputs(swath.Radar, block, cells.Length, designs.Count)
        {
            domains = [.. looks.Select(look => designs[look].Domain)],
            Converged = !looks.Any(look => designs[look].Solution is { Converged: false }),
        };
        var alone = new TrainingData?[block.Count];
        foreach (var look in looks)
        {
            outputs.Set(look, filtered.Row(look), 1);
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

    /// <summary>Takes one look's wᴴx in the block's cells and then in the reference cells, and its wᴴv.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int look, ComplexRun outputs, Complex gain)
    {
        var scale = gain.Imaginary == 0 ? 1 / gain.Real : Complex.Reciprocal(gain);
        var (square, sum) = ((scale.Real * scale.Real) + (scale.Imaginary * scale.Imaginary), 0.0);
        Span<double> real = outputs.Real,
            imaginary = outputs.Imaginary,
            levels = powers.AsSpan(look * rows, rows);
        for (int row = 0, at = 0, step = outputs.Step; row < levels.Length; row++, at += step)
        {
            sum += levels[row] = ((real[at] * real[at]) + (imaginary[at] * imaginary[at])) * square;
        }

        for (var row = 0; row < count; row++)
        {
            amplitudes[(look * count) + row] = outputs[row] * scale;
        }

        isSet[look] = double.IsFinite(sum) && double.IsNormal(square);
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
