using System.IO.Compression;
using System.Numerics;
using System.Text;
using Stap.Files;

namespace Stap.Tests.Formats;

public sealed class WriterTests : ArrayFileTest
{
    private static readonly NamedArray[] Arrays =
    [
        new("cube", Cube.Radar.Shape, Cube.Radar.Samples),
        new("gains", [2, 3], new[] { 1, 2, 3, 4, 5, 0.1 }),
        new("none", [0, 2], Array.Empty<double>()),
    ];

    [Fact]
    public void A_member_of_an_npz_archive_is_byte_for_byte_what_NumPy_writes() =>
        Assert.Equal(File.ReadAllBytes(Fixture("version1.npy")), Member(Arrays[0]));

    [Fact]
    public void One_axis_is_written_as_a_Python_tuple() =>
        Assert.Contains("'shape': (2,)", Encoding.ASCII.GetString(Member(new("x", [2], new Complex[2]))));

    [Fact]
    public void Named_arrays_read_back_from_npz_and_MAT()
    {
        byte[][] files =
        [
            Written(stream => NpzWriter.Write(stream, Arrays)),
            Written(stream => Mat5Writer.Write(stream, Arrays)),
        ];
        Assert.All(files, bytes =>
        {
            using var file = ArrayFile.Open(Save(bytes));
            AssertHolds(file, "cube", Cube.Radar);
            AssertHolds(file, "gains", new([2, 3], [1, 2, 3, 4, 5, 0.1]));
            AssertHolds(file, "none", new([0, 2], []));
            Assert.Equal([true, false, false], file.Variables.Select(variable => variable.IsComplex));
        });
    }

    [Fact]
    public void A_vector_becomes_a_MATLAB_column()
    {
        using var file = ArrayFile.Open(
            Save(Written(stream => Mat5Writer.Write(stream, new NamedArray("w", [2], new[] { 1.0, 2 }))))
        );
        AssertHolds(file, "w", new([2, 1], [1, 2]));
    }

    [Fact]
    public void No_file_carries_the_time_of_writing()
    {
        using var archive = new ZipArchive(new MemoryStream(Written(stream => NpzWriter.Write(stream, Arrays))));
        Assert.All(archive.Entries, entry => Assert.Equal(new DateTime(1980, 1, 1), entry.LastWriteTime.DateTime));
        var description = Encoding.ASCII.GetString(Written(stream => Mat5Writer.Write(stream, Arrays)), 0, 116);
        Assert.Equal("MATLAB 5.0 MAT-file, written by StapFramework", description.TrimEnd());
    }

    [Fact]
    public void Wrong_shapes_and_names_are_the_callers_mistake()
    {
        Assert.Throws<ArgumentException>(() => new NamedArray("x", [3], new double[2]));
        Assert.Throws<ArgumentException>(() => NpzWriter.Write(Stream.Null, Arrays[0], Arrays[0]));
        Assert.Throws<ArgumentException>(() => Mat5Writer.Write(Stream.Null, new NamedArray("fd-sa", [1], new double[1])));
    }

    private static byte[] Member(NamedArray array)
    {
        using var archive = new ZipArchive(new MemoryStream(Written(stream => NpzWriter.Write(stream, array))));
        using var member = archive.Entries.Single().Open();
        return Written(member.CopyTo);
    }

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        Assert.True(stream.CanWrite, "The writer closed the stream.");
        return stream.ToArray();
    }
}
