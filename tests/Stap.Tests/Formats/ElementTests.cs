using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>Arrays inside cells and struct arrays.</summary>
public sealed class ElementTests : ArrayFileTest
{
    private static readonly Mat5Bytes Mat = new();

    [Theory]
    [InlineData("elements.mat")]
    [InlineData("elements-compressed.mat")]
    [InlineData("v73-elements.mat")]
    public void Elements_are_named_as_in_MATLAB_and_count_down_the_columns(string fixture)
    {
        using var file = ArrayFile.Open(Fixture(fixture));

        AssertHolds(file, "frames{4}{1}", Cube.Radar);
        AssertHolds(file, "frames{2}", new([1, 1], [21]));
        AssertHolds(file, "frames{3}.gain", new([1, 1], [12]));
        AssertHolds(file, "run(2).iq", Cube.Radar);
        AssertHolds(file, "run(1).iq", Cube.Of(Cube.Radar.Shape, at => -Cube.Radar[at]));
        AssertHolds(file, "run(2).prf", new([1, 1], [2]));
        Assert.Equal("char", file.Variable("frames{1}").TypeName);
    }

    [Fact]
    public void A_cell_with_too_many_elements_is_left_closed_and_the_rest_is_read()
    {
        var labels = Mat.Matrix(1, "labels", [1, 50_001], [.. Enumerable.Repeat(Mat.Element(14, []), 50_001)]);
        using var file = ArrayFile.Open(Save(Mat.File(labels, Mat.Matrix(1, "c", [1, 1], Mat.Scalar("", 3)))));

        Assert.Equal(["labels", "c{1}"], file.Variables.Select(variable => variable.Name));
        Assert.Contains("limit of 50,000 elements", file.Variable("labels").TypeName);
        AssertHolds(file, "c{1}", new([1, 1], [3]));
    }

    [Fact]
    public void The_arrays_of_a_compressed_cell_are_inflated_in_a_few_passes_and_not_one_each()
    {
        var random = new Random(1);
        byte[][] frames =
        [
            .. Enumerable.Range(0, 100).Select(_ => Mat.Numeric("", [1000, 1], SampleType.UInt8, Noise(), Noise())),
        ];
        var bytes = Mat.File(Mat.Compressed(Mat.Matrix(1, "frames", [1, 100], frames)));
        using var counted = new CountingStream(bytes);
        using var catalog = new Catalog();
        Mat5Format.List(counted, ByteOrder.Little, catalog);

        foreach (var variable in catalog.Variables)
        {
            using var reader = catalog.OpenerOf(variable)!();
            reader.Read([AxisSelection.All(1000), AxisSelection.At(0)], new System.Numerics.Complex[1000]);
        }

        Assert.InRange(counted.BytesRead, 3 * bytes.Length, 5 * bytes.Length);

        byte[] Noise() => [.. Enumerable.Range(0, 1000).Select(_ => (byte)random.Next())];
    }

    private sealed class CountingStream(byte[] bytes) : ReadOnlyStream
    {
        public long BytesRead { get; private set; }

        public override long Length => bytes.Length;

        protected override int ReadFrom(long position, Span<byte> buffer)
        {
            var count = (int)Math.Min(buffer.Length, Length - position);
            bytes.AsSpan((int)position, count).CopyTo(buffer);
            BytesRead += count;
            return count;
        }
    }
}
