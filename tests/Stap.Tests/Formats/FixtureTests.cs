using System.IO.Compression;
using System.Numerics;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>The cube in every format, inside structs and beside unrelated variables.</summary>
public sealed class FixtureTests : ArrayFileTest
{
    [Fact]
    public void The_cube_reads_back_from_every_format_type_and_order()
    {
        Assert.All(CubeFormat.All, format =>
        {
            var offset = format.Type.Family() == 'u' ? new Complex(100, 100) : 0;
            var cube = Cube.Radar with { Samples = [.. Cube.Radar.Samples.Select(sample => sample + offset)] };
            using var file = format.Open(format.Save(NewPath(), cube), cube);
            AssertHolds(file, CubeFormat.VariableName, cube with { Shape = format.ShapeOf(cube) });
            Assert.Equal((format.Type.Name(), true), (file.Variables[0].TypeName, file.Variables[0].IsComplex));
        });
    }

    [Theory]
    [InlineData("version1.npy", "data", "double")]
    [InlineData("version2.npy", "data", "single")]
    [InlineData("version3.npy", "data", "int16")]
    [InlineData("stored.npz", "cube", "single")]
    [InlineData("deflated.npz", "cube", "single")]
    [InlineData("level5.mat", "cube", "double")]
    [InlineData("level5.mat", "radar.rx.cube", "single")]
    [InlineData("level5-compressed.mat", "cube", "double")]
    [InlineData("level5-compressed.mat", "radar.rx.cube", "single")]
    [InlineData("v73-variables.mat", "cube", "double")]
    [InlineData("v73-variables.mat", "radar.rx.cube", "single")]
    public void The_cube_reads_as_Python_saved_it(string fixture, string name, string type)
    {
        using var file = ArrayFile.Open(Fixture(fixture));
        AssertHolds(file, name, Cube.Radar);
        Assert.Equal(type, file.Variable(name).TypeName);
    }

    [Fact]
    public void Level_4_reads_past_text_and_sparse_matrices()
    {
        using var file = ArrayFile.Open(Fixture("level4.mat"));
        AssertHolds(file, "cube", Cube.Radar with { Shape = [15, 4] });
        Assert.Equal(["links: sparse", "note: char"], Unreadable(file));
    }

    [Theory]
    [InlineData("level5.mat", "radar.name: char", "cells{2}: char")]
    [InlineData("level5-compressed.mat", "radar.name: char", "cells{2}: char")]
    [InlineData("v73-variables.mat", "callback: function handle")]
    public void Other_MATLAB_variables_are_listed_with_their_kind(string fixture, params string[] extra)
    {
        using var file = ArrayFile.Open(Fixture(fixture));
        string[] expected = ["antenna: object", "links: sparse", "mask: logical", "note: char"];
        Assert.Equal(expected.Concat(extra).Order(), Unreadable(file));
        AssertHolds(file, "radar.prf", new([1, 1], [625]));
        AssertHolds(file, "radar.rx.none", new([0, 3], []));
    }

    [Theory]
    [InlineData("stored.npz")]
    [InlineData("deflated.npz")]
    public void Other_NumPy_arrays_are_listed_with_their_kind(string fixture)
    {
        using var file = ArrayFile.Open(Fixture(fixture));
        Assert.Equal(
            ["log: record", "mask: bool", "note: string", "settings: pickled object", "when: datetime"],
            Unreadable(file)
        );
        AssertHolds(file, "half", Cube.Of(Cube.Radar.Shape, at => Cube.Radar[at].Real));
        AssertHolds(file, "prf", new([], [625]));
    }

    [Fact]
    public void Function_handles_opaque_objects_and_their_hidden_data_do_not_stop_a_read()
    {
        var mat = new Mat5Bytes();
        var opaque = mat.Element(14, [.. mat.Element(6, mat.Words(17, 0)), .. mat.Text("label"), .. mat.Text("MCOS")]);
        var unset = mat.Struct("s", "unset", mat.Element(14, []));
        using var file = ArrayFile.Open(Save(mat.File(mat.Matrix(16, "f", [1, 1]), opaque, unset, mat.Scalar("", 1))));
        Assert.Equal(["f", "label", "s.unset"], file.Variables.Select(variable => variable.Name));
        Assert.Equal(["f: function handle", "label: object"], Unreadable(file));
    }

    [Fact]
    public void Real_and_imaginary_parts_may_be_narrowed_to_different_types()
    {
        var mat = new Mat5Bytes();
        using var file = ArrayFile.Open(
            Save(mat.File(mat.Matrix(0x806, "z", [1, 1], mat.Element(2, [200]), mat.Element(1, [255]))))
        );
        AssertHolds(file, "z", new([1, 1], [new(200, -1)]));
    }

    [Fact]
    public void The_last_of_two_variables_with_one_name_wins()
    {
        var mat = new Mat5Bytes();
        using var file = ArrayFile.Open(Save(mat.File(mat.Scalar("x", 1), mat.Scalar("x", 2))));
        Assert.Equal([2], file.ReadAll(Assert.Single(file.Variables)));
    }

    [Fact]
    public void A_zip_member_that_is_no_array_is_listed_as_a_file()
    {
        var array = NumPyBytes.Npy("'|u1'", "1L", [7]);
        using var file = ArrayFile.Open(
            Save(NumPyBytes.Zip(CompressionLevel.Optimal, ("notes\u001b.txt", [1]), ("x.npy", array)))
        );
        Assert.Equal(["notes?.txt: file"], Unreadable(file));
        AssertHolds(file, "x", new([1], [7]));
    }

    private static IEnumerable<string> Unreadable(ArrayFile file) =>
        file
            .Variables.Where(variable => !variable.IsReadable)
            .Select(variable => $"{variable.Name}: {variable.TypeName}")
            .Order();
}
