using System.Buffers;
using System.Runtime.CompilerServices;
using Stap.Files;

namespace Stap.Sources.Recorded;

/// <summary>One variable's share of a CPI: some channels, and both parts of their samples or only one.</summary>
/// <param name="Layout">Where the samples lie in the variable.</param>
/// <param name="Origin">The place of its first sample, in which Iq is 1 for a variable of imaginary parts.</param>
internal sealed record CubePart(CubeLayout Layout, CubeIndex Origin = default)
{
    // One zero among strong clutter would look like a target, but a whole cell of zeros is known to be blank.
    public static Refusal Unusable(int cpi, CubeIndex place, Complex sample) =>
        new(
            $"the sample of CPI {cpi + 1}, cell {place.Cell + 1}, pulse {place.Pulse + 1}, channel {place.Channel + 1} is "
                + (Complex.IsFinite(sample) ? "too large to square" : "NaN or infinite, or marked as missing"),
            "Leave the channel out with recording.channels, or blank the whole range cell: set it to zero in every pulse "
                + "and channel. Do not zero the sample alone, which would look like a target"
        );

    /// <summary>Copies a piece of the variable into the snapshots.</summary>
    /// <returns>The first sample that cannot be used, which ends the copy, or null.</returns>
    public (CubeIndex Place, Complex Sample)? CopyTo(ArrayPiece piece, SnapshotRows rows, SplitMatrix cells)
    {
        // The samples' places are the sums of each outer place with each inner one, and both lists are kept short.
        var lengths = Array.ConvertAll(piece.Selection, axis => axis.Length);
        var split = Enumerable
            .Range(0, lengths.Length + 1)
            .MinBy(at => Shapes.Count(lengths[..at]) + Shapes.Count(lengths[at..]));
        var outerCount = (int)Shapes.Count(lengths[..split]);
        var count = outerCount + (int)Shapes.Count(lengths[split..]);
        using var rented = MemoryPool<CubeIndex>.Shared.Rent(count);
        Span<CubeIndex> outer = rented.Memory.Span[..outerCount], inner = rented.Memory.Span[outerCount..count];
        ListPlaces(Origin, piece.Selection.AsSpan(..split), 0, outer);
        ListPlaces(default, piece.Selection.AsSpan(split), split, inner);
        return Layout.Variable.IsComplex && AreWholeCells(outer, inner)
            ? CopyCells(piece.Samples.Span, outer, inner, rows, cells)
            : Copy(piece.Samples.Span, outer, inner, rows, cells);
    }

    /// <summary>Whether the starts differ in nothing but their cells, and no step leaves its cell.</summary>
    private static bool AreWholeCells(ReadOnlySpan<CubeIndex> starts, ReadOnlySpan<CubeIndex> steps)
    {
        var areWhole = true;
        foreach (var start in starts)
        {
            areWhole &= start.Pulse == starts[0].Pulse && start.Channel == starts[0].Channel;
        }

        foreach (var step in steps)
        {
            areWhole &= step.Cell == 0;
        }

        return areWhole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUsable(Complex sample) =>
        Math.Abs(sample.Real) + Math.Abs(sample.Imaginary) <= RecordingLimits.SampleMagnitude;

    /// <summary>Where range is the slowest axis, every cell's samples go to the same rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (CubeIndex Place, Complex Sample)? CopyCells(
        ReadOnlySpan<Complex> samples,
        ReadOnlySpan<CubeIndex> starts,
        ReadOnlySpan<CubeIndex> steps,
        SnapshotRows rows,
        SplitMatrix cells
    )
    {
        var targets = new int[steps.Length];
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i] = rows[starts[0].Pulse + steps[i].Pulse, starts[0].Channel + steps[i].Channel];
        }

        foreach (var start in starts)
        {
            var real = cells.Real(start.Cell);
            var imaginary = cells.Imaginary(start.Cell);
            for (var i = 0; i < targets.Length; i++)
            {
                if (targets[i] < 0)
                {
                    continue;
                }

                var sample = samples[i];
                if (!IsUsable(sample))
                {
                    return (start + steps[i], sample);
                }

                real[targets[i]] = sample.Real;
                imaginary[targets[i]] = sample.Imaginary;
            }

            samples = samples[targets.Length..];
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (CubeIndex Place, Complex Sample)? Copy(
        ReadOnlySpan<Complex> samples,
        ReadOnlySpan<CubeIndex> outer,
        ReadOnlySpan<CubeIndex> inner,
        SnapshotRows rows,
        SplitMatrix cells
    )
    {
        var isComplex = Layout.Variable.IsComplex;
        var next = 0;
        var cell = -1;
        Span<double> real = default, imaginary = default;
        foreach (var start in outer)
        {
            foreach (var step in inner)
            {
                var place = start + step;
                var sample = samples[next++];
                var row = rows[place.Pulse, place.Channel];
                if (row < 0)
                {
                    continue;
                }

                if (!IsUsable(sample))
                {
                    return (place, sample);
                }

                if (place.Cell != cell)
                {
                    cell = place.Cell;
                    real = cells.Real(cell);
                    imaginary = cells.Imaginary(cell);
                }

                (place.Iq == 0 ? real : imaginary)[row] = sample.Real;
                if (isComplex)
                {
                    imaginary[row] = sample.Imaginary;
                }
            }
        }

        return null;
    }

    /// <summary>The places that some consecutive axes of the variable reach, in row-major order.</summary>
    private void ListPlaces(CubeIndex start, ReadOnlySpan<AxisSelection> axes, int firstAxis, Span<CubeIndex> places)
    {
        if (axes.IsEmpty)
        {
            places[0] = start;
            return;
        }

        var step = places.Length / axes[0].Length;
        for (var position = 0; position < axes[0].Length; position++)
        {
            var place = start + Layout.ShareOf(firstAxis, axes[0].IndexAt(position));
            ListPlaces(place, axes[1..], firstAxis + 1, places.Slice(position * step, step));
        }
    }
}
