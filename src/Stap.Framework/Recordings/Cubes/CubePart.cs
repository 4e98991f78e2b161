using Stap.Files;

namespace Stap.Recordings;

/// <summary>One variable's share of a CPI: some channels, and both parts of their samples or only one.</summary>
/// <param name="Layout">Where the samples lie in the variable.</param>
/// <param name="Origin">The place of its first sample, in which Iq is 1 for a variable of imaginary parts.</param>
internal sealed record CubePart(CubeLayout Layout, CubeIndex Origin = default)
{
    /// <summary>Copies a piece of the variable into the snapshots.</summary>
    /// <param name="piece">Samples of one CPI.</param>
    /// <param name="rowOfChannel">Each channel's row within a pulse, or -1 to leave it out.</param>
    /// <param name="cells">The snapshots.</param>
    /// <returns>The first sample that cannot be used, which ends the copy, or null.</returns>
    public (CubeIndex Place, Complex Sample)? CopyTo(ArrayPiece piece, int[] rowOfChannel, SplitMatrix cells)
    {
        var (rowsPerPulse, isComplex) = (cells.Rows / Layout[CubeAxis.Pulse], Layout.Variable.IsComplex);
        var (outer, inner) = Places(piece.Selection);
        var samples = piece.Samples.Span;
        var next = 0;
        foreach (var start in outer)
        {
            foreach (var step in inner)
            {
                var (place, sample) = (start + step, samples[next++]);
                if (rowOfChannel[place.Channel] < 0)
                {
                    continue;
                }

                if (!(Math.Abs(sample.Real) + Math.Abs(sample.Imaginary) <= RecordingLimits.SampleMagnitude))
                {
                    return (place, sample);
                }

                var row = (place.Pulse * rowsPerPulse) + rowOfChannel[place.Channel];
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
            ref var places = ref inner.Length == 1 && (long)outer.Length * outer.Length * chosen.Length <= samples ? ref outer : ref inner;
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
