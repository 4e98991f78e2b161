namespace Stap.Pipeline;

/// <summary>The beams of many looks, arranged so that what they share is applied to the cells once.</summary>
internal sealed class BeamBank
{
    // Enough to share nearly all Doppler bins, and few enough that their outputs take no more memory than the cells.
    private const int SpacesInABatch = 32;

    private readonly Batch[] batches;
    private readonly Dictionary<AngleDoppler, int> places = [];

    private BeamBank(Radar radar, IBeamspace beams, AngleDoppler[] looks)
    {
        batches =
        [
            .. looks
                .Index()
                .Select(look => (
                    look.Index,
                    Temporal: Orthonormal(beams.Temporal(radar, look.Item), radar.Pulses),
                    Spatial: Orthonormal(beams.Spatial(radar, look.Item), radar.Array.Count)
                ))
                .GroupBy(look => look.Spatial, SameNumbers.Comparer)
                .SelectMany(
                    angle => angle.GroupBy(look => look.Temporal, look => look.Index, SameNumbers.Comparer).Chunk(SpacesInABatch),
                    (angle, spaces) => BatchOf(angle.Key, spaces)
                ),
        ];
        foreach (var (index, look) in looks.Index())
        {
            places[look] = index;
        }

        Count = looks.Length;

        Batch BatchOf(SplitMatrix spatial, IGrouping<SplitMatrix, int>[] spaces)
        {
            SplitMatrix[] filters = [.. spaces.SelectMany(space => ColumnsOf(space.Key)).Distinct(SameNumbers.Comparer)];
            return new(
                spatial,
                SplitMatrix.Create(radar.Pulses, filters.Length, (pulse, filter) => filters[filter][pulse, 0]),
                Array.ConvertAll(spaces, space => new Space(
                    space.Key,
                    spatial,
                    [
                        .. from column in ColumnsOf(space.Key)
                        let filter = Array.FindIndex(filters, each => SameNumbers.Comparer.Equals(each, column))
                        from beam in Enumerable.Range(0, spatial.Columns)
                        select (filter * spatial.Columns) + beam,
                    ],
                    [.. space],
                    [
                        .. space.Select(look =>
                            space
                                .Key.AdjointTimes(radar.TemporalSteering(looks[look].Doppler))
                                .Kronecker(spatial.AdjointTimes(radar.SpatialSteeringAt(looks[look])))
                        ),
                    ]
                ))
            );
        }
    }

    public int Count { get; }

    public static BeamBank For(Radar radar, IBeamspace beams, IReadOnlyList<AngleDoppler> looks) =>
        radar.Reuse((beams, new LookList([.. looks])), () => new BeamBank(radar, beams, [.. looks]));

    public int? PlaceOf(AngleDoppler look) => places.TryGetValue(look, out var place) ? place : null;

    /// <summary>Every space in turn, with a matrix that holds XᴴB in its <see cref="Space.Columns"/>.</summary>
    public IEnumerable<(Space Space, SplitMatrix Adjoints)> Transform(ChosenColumns cells)
    {
        // With the cells along the rows, both stages are products that fill the vectors.
        var (matrix, places) = cells.AsComplex();
        var adjoint = matrix.AdjointOfColumns(places);
        (SplitMatrix? Spatial, SplitMatrix? Pulses) last = default;
        foreach (var (spatial, temporal, spaces) in batches)
        {
            var pulses = last.Spatial == spatial ? last.Pulses! : Beamform(adjoint, spatial);
            last = (spatial, pulses);
            var outputs = SplitMatrix.Unset(adjoint.Rows, temporal.Columns * spatial.Columns, isReal: false);
            outputs.All.Stacked(spatial.Columns).SetProduct(pulses.All.Stacked(spatial.Columns), temporal.All);
            foreach (var space in spaces)
            {
                yield return (space, outputs);
            }
        }
    }

    private static SplitMatrix Beamform(SplitMatrix adjoint, SplitMatrix spatial)
    {
        if (spatial.Rows == spatial.Columns && spatial.Clone().AddToDiagonal(-1).Energy() == 0)
        {
            return adjoint;
        }

        var sensors = spatial.Rows;
        var beams = spatial.Columns;
        var pulses = adjoint.Columns / spatial.Rows;
        var outputs = SplitMatrix.Unset(adjoint.Rows, pulses * beams, isReal: false);
        for (var pulse = 0; pulse < pulses; pulse++)
        {
            outputs
                .All.ColumnRange(pulse * beams, beams)
                .SetProduct(adjoint.All.ColumnRange(pulse * sensors, sensors), spatial.All);
        }

        return outputs;
    }

    private static IEnumerable<SplitMatrix> ColumnsOf(SplitMatrix matrix) =>
        Enumerable.Range(0, matrix.Columns).Select(column => matrix.SelectColumns(column));

    /// <summary>
    /// The weights depend only on the beams' span. An orthonormal basis keeps the loading diagonal, and drops aliased beams.
    /// Beams that are orthogonal already are only scaled, so that a bin of two looks stays the same numbers in both.
    /// </summary>
    private static SplitMatrix Orthonormal(SplitMatrix beams, int rows)
    {
        var scaled = beams?.Rows == rows ? beams.Clone() : throw new ContractException($"the beams must have {rows} rows");
        scaled.ScaleColumns([.. ColumnsOf(beams).Select(beam => 1 / Math.Sqrt(beam.Energy()))]);
        if (beams.Columns > 0 && scaled.AdjointTimes(scaled).AddToDiagonal(-1).Energy() < 1e-26)
        {
            return scaled;
        }

        var span = new Subspace(rows, beams.Columns);
        var independent = ColumnsOf(beams).Count(span.TryAdd);
        return independent > 0 ? span.Basis() : throw new ContractException("the beams span nothing");
    }

    /// <summary>The span of T ⊗ S, and the looks that work in it.</summary>
    /// <param name="Temporal">T, orthonormal.</param>
    /// <param name="Spatial">S, orthonormal.</param>
    /// <param name="Columns">Where its beams' outputs are among those of its batch.</param>
    /// <param name="Looks">Places in the list of looks.</param>
    /// <param name="Steering">Bᴴv of each of them.</param>
    internal sealed record Space(SplitMatrix Temporal, SplitMatrix Spatial, int[] Columns, int[] Looks, SplitMatrix[] Steering)
    {
        private readonly SplitMatrix conjugate = Temporal.Conjugate();

        /// <summary>(T ⊗ S) a.</summary>
        public SplitMatrix Expand(SplitMatrix reduced) =>
            (Spatial * reduced.Reshape(Spatial.Columns, Temporal.Columns))
                .TimesAdjoint(conjugate)
                .ViewAs(Spatial.Rows * Temporal.Rows, 1);
    }

    private sealed record Batch(SplitMatrix Spatial, SplitMatrix Temporal, Space[] Spaces);

    private sealed record LookList(AngleDoppler[] Looks)
    {
        public bool Equals(LookList? other) => other is not null && Looks.SequenceEqual(other.Looks);

        public override int GetHashCode() => HashCode.Combine(Looks.Length, Looks.FirstOrDefault(), Looks.LastOrDefault());
    }
}
