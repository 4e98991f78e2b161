using System.Numerics;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>Layouts, chunk indexes and filters, in files that h5py wrote.</summary>
public sealed class Hdf5StorageTests : ArrayFileTest
{
    [SkippableFact]
    public void Every_way_to_store_a_dataset_gives_what_h5py_reads()
    {
        using var folder = new ScratchFolder();
        var seed = Environment.GetEnvironmentVariable("STAP_TEST_SEED") ?? "1";
        Interpreters.Python(folder.Root, "tests/Stap.Tests/Formats/Writers/hdf5_storage.py", seed, "100");
        var random = new Random(1);

        Assert.All(["plain-earliest.h5", "plain-latest.h5", "earliest.mat", "latest.mat"], name =>
        {
            using ArrayFile file = ArrayFile.Open(folder[name]), oracle = ArrayFile.Open(folder[$"{name}.npz"]);
            Assert.InRange(oracle.Variables.Count, 100, 120);
            Assert.Equal(
                oracle.Variables.Select(each => each.Name).Order(),
                file.Variables.Where(each => each.TypeName != "external").Select(each => each.Name).Order()
            );
            Assert.All(oracle.Variables, expected =>
            {
                var variable = file.Variable(expected.Name);
                AxisSelection[] some = [.. expected.Shape.Select(length => SelectionTests.RandomSelection(random, length))];
                AssertHolds(file, expected.Name, new([.. expected.Shape], oracle.ReadAll(expected)));
                Assert.Equal(oracle.Read(expected, some), SelectionTests.ReadInPieces(file, variable, some, random.Next(1, 400)));
            });
        });
    }

    [Theory]
    [InlineData("storage.h5", "checksum")]
    [InlineData("storage.h5", "packed/lzf")]
    [InlineData("storage.h5", "/packed/gzip")]
    [InlineData("storage.h5", "paged")]
    [InlineData("v73-variables.mat", "cube")]
    public void The_cube_reads_from_stored_files(string fixture, string name)
    {
        using var file = ArrayFile.Open(Fixture(fixture));
        AssertHolds(file, name, Cube.Radar);
    }

    [Fact]
    public void A_block_put_before_a_file_afterwards_is_passed_over()
    {
        using var file = ArrayFile.Open(Save([.. new byte[1024], .. File.ReadAllBytes(Fixture("storage.h5"))]));
        AssertHolds(file, "packed/lzf", Cube.Radar);
    }

    [Theory]
    [InlineData("other/szip", "filter SZIP, which is not supported. Save it again")]
    [InlineData("other/twelve-bits", "its kind is 'unknown'")]
    [InlineData("other/unwritten", "its kind is 'unwritten'")]
    [InlineData("other/note", "its kind is 'string'")]
    [InlineData("elsewhere/a", "its kind is 'external'")]
    public void A_valid_dataset_that_cannot_be_read_is_not_called_damaged(string name, string expected)
    {
        using var file = ArrayFile.Open(Fixture("storage.h5"));
        var message = Assert.Throws<InputException>(() => file.ReadAll(file.Variable(name))).Message;
        Assert.Contains(expected, message);
        Assert.DoesNotContain("damaged", message);
    }

    [Fact]
    public void A_changed_sample_fails_the_checksum()
    {
        var bytes = File.ReadAllBytes(Fixture("storage.h5"));
        Complex[] first = [Cube.Radar[0, 0, 0], Cube.Radar[0, 0, 1]];
        bytes[bytes.AsSpan().IndexOf(System.Runtime.InteropServices.MemoryMarshal.AsBytes(first.AsSpan())) + 6] ^= 1;
        using var file = ArrayFile.Open(Save(bytes));
        Assert.Contains(
            "checksum. The file is damaged",
            Assert.Throws<InputException>(() => file.ReadAll(file.Variable("checksum"))).Message
        );
    }
}
