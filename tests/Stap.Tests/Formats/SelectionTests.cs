using System.Numerics;
using Stap.Files;

namespace Stap.Tests.Formats;

public sealed class SelectionTests : ArrayFileTest
{
    private static readonly CubeFormat[] Formats =
    [
        .. CubeFormat.All.Where(format => format is { Type: SampleType.Single, ByteOrder: ByteOrder.Little }),
    ];

    [Fact]
    public void Any_selection_gives_those_samples_in_row_major_order()
    {
        var random = new Random(1);
        var source = Cube.Of([37, 9, 41], at => new(at[0], (100 * at[1]) + at[2]));
        Assert.All(Formats, format =>
        {
            var cube = source with { Shape = format.ShapeOf(source) };
            using var file = format.Open(format.Save(NewPath(), source), source);
            AssertHolds(file, CubeFormat.VariableName, cube);
            for (var trial = 0; trial < 15; trial++)
            {
                AxisSelection[] selection = [.. cube.Shape.Select(length => RandomSelection(random, length))];
                var indices = selection.Select(Indices).ToArray();
                var expected = Cube.Of([.. indices.Select(axis => axis.Length)], at =>
                    cube[[.. at.Select((k, i) => indices[i][k])]]
                );
                Assert.Equal(expected.Samples, file.Read(file.Variables[0], selection));
                Assert.Equal(expected.Samples, ReadInPieces(file, file.Variables[0], selection, random.Next(20, 2000)));
            }
        });
    }

    [Theory]
    [InlineData(1, 5, 12)]
    [InlineData(5, 3, 4)]
    [InlineData(15, 4, 1)]
    public void One_index_of_any_factor_of_a_combined_axis_can_be_read(int outer, int length, int inner)
    {
        var factored = Cube.Radar with { Shape = [outer, length, inner] };
        using var file = ArrayFile.Open(new CubeFormat(Container.Npy).Save(NewPath(), Cube.Radar with { Shape = [60] }));
        Assert.Equal(
            Cube.Of([outer, inner], at => factored[at[0], 2, at[1]]).Samples,
            file.Read(file.Variables[0], AxisSelection.AtFactor(2, outer, length, inner))
        );
    }

    [Fact]
    public void Reading_one_CPI_allocates_no_more_from_ten_times_the_CPIs()
    {
        Assert.All(Formats.Where(format => format.MemoryOrder == MemoryOrder.Fortran), format =>
            Assert.InRange(AllocatedForOneCpi(format, 640), 0, 1.5 * AllocatedForOneCpi(format, 64))
        );
    }

    [Theory]
    [InlineData(-1, 1, 1, 1)]
    [InlineData(0, 6, 1, 1)]
    [InlineData(0, 2, 5, 1)]
    [InlineData(0, 2, 1, 2)]
    [InlineData(0, 3, int.MaxValue, 1)]
    public void A_selection_outside_the_shape_is_the_callers_mistake(int start, int count, int step, int block)
    {
        using var file = ArrayFile.Open(Fixture("version1.npy"));
        AxisSelection[] selection = [new(start, count, step, block), AxisSelection.At(0), AxisSelection.At(0)];
        Assert.Throws<ArgumentException>(() => file.Read(file.Variables[0], selection));
    }

    /// <summary>Puts the pieces together, which must not overlap and must each keep to the size.</summary>
    internal static Complex[] ReadInPieces(ArrayFile file, ArrayVariable variable, AxisSelection[] selection, int size)
    {
        var positions = selection
            .Select(axis => Indices(axis).Index().ToDictionary(each => each.Item, each => each.Index))
            .ToArray();
        SortedList<int, Complex> samples = [];
        foreach (var (part, values) in file.ReadPieces(variable, selection, size))
        {
            Assert.InRange(values.Length, 1, size);
            var places = Cube.Of([.. part.Select(axis => axis.Length)], at =>
                at.Index()
                    .Aggregate(0, (n, i) => (n * positions[i.Index].Count) + positions[i.Index][part[i.Index].IndexAt(i.Item)])
            );
            foreach (var (index, place) in places.Samples.Index())
            {
                samples.Add((int)place.Real, values.Span[index]);
            }
        }

        return [.. samples.Values];
    }

    internal static AxisSelection RandomSelection(Random random, int length)
    {
        var block = Math.Min(length, random.Next(1, 4));
        var step = block + random.Next(4);
        var start = random.Next(length - block + 1);
        return new(start, 1 + random.Next(((length - start - block) / step) + 1), step, block);
    }

    private static int[] Indices(AxisSelection axis) =>
        [.. Enumerable.Range(0, axis.Count).SelectMany(block => Enumerable.Range(axis.Start + (block * axis.Step), axis.Block))];

    private long AllocatedForOneCpi(CubeFormat format, int cpis)
    {
        var cube = Cube.Of([64, cpis], at => new Complex(at[0], at[1]));
        var path = format.Save(NewPath(), cube);

        // Some runs also fill the caches of libraries and of reflection, which a collection may empty again.
        return Enumerable.Range(0, 5).Min(_ => BytesAllocatedBy(ReadOneCpi));

        void ReadOneCpi()
        {
            using var file = format.Open(path, cube);
            Assert.Equal(new(63, 40), file.Read(file.Variables[0], AxisSelection.All(64), AxisSelection.At(40))[^1]);
        }
    }
}
