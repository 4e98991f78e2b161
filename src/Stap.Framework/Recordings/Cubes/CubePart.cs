using Stap.Files;

namespace Stap.Recordings;

/// <summary>One variable's share of a CPI: some channels, and both parts of their samples or only one.</summary>
/// <param name="Layout">Where the samples lie in the variable.</param>
/// <param name="Origin">The place of its first sample, in which Iq is 1 for a variable of imaginary parts.</param>
internal sealed record CubePart(CubeLayout Layout, CubeIndex Origin = default)
{
    /// <summary>Copies a piece of the variable into the snapshots.</summary>
    /// <returns>The first sample that cannot be used, which ends the copy, or null.</returns>
    public (CubeIndex Place, Complex Sample)? CopyTo(ArrayPiece piece, SnapshotRows rows, SplitMatrix cells)
    {
        var isComplex = Layout.Variable.IsComplex;
        var (outer, inner) = Places(piece.Selection);
        var samples = piece.Samples.Span;
        var next = 0;
        foreach (var start in outer)
        {
            foreach (var step in inner)
            {
                var (place, sample) = (start + step, samples[next++]);
                var row = rows[place.Pulse, place.Channel];
                if (row < 0)
                {
                    continue;
                }

                if (!(Math.Abs(sample.Real) + Math.Abs(sample.Imaginary) <= RecordingLimits.SampleMagnitude))
                {
                    return (place, sample);
                }

                (place.Iq == 0 ? cells.Real(place.Cell) : cells.Imaginary(place.Cell))[row] = sample.Real;
                if (isComplex)
                {
                    cells.Imaginary(place.Cell)[row] = sample.Imaginary;
                }
            }
        }

        return null;
    }

    /// <summary>The samples' places, in row-major order, are the sums of each outer place with each inner one.</summary>
    private (CubeIndex[] Outer, CubeIndex[] Inner) Places(AxisSelection[] selection)
    {
        var samples = Shapes.Count(selection.Select(axis => axis.Length));
        CubeIndex[] outer = [Origin], inner = [default];
        foreach (var (axis, chosen) in selection.Index())
        {
            var isOuter = inner.Length == 1 && (long)outer.Length * outer.Length * chosen.Length <= samples;
            ref var places = ref isOuter ? ref outer : ref inner;
            var longer = new CubeIndex[places.Length * chosen.Length];
            for (var position = 0; position < chosen.Length; position++)
            {
                var share = Layout.ShareOf(axis, chosen.IndexAt(position));
                for (var i = 0; i < places.Length; i++)
                {
                    longer[(i * chosen.Length) + position] = places[i] + share;
                }
            }

            places = longer;
        }

        return (outer, inner);
    }
}
