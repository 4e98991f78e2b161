using System.Text;
using Stap.Files;

namespace Stap.Tests.Formats;

public sealed class OctaveTests : ArrayFileTest
{
    private const string Text = """
        # Created by Octave 7.3.0
        # name: z
        # type: complex matrix
        # rows: 2
        # columns: 2
         (1,-2) (3.5,4e1)
         (-Inf,0) (7,8)

        """;

    [SkippableFact]
    public void Text_and_HDF5_hold_what_the_MAT_file_of_the_same_variables_does()
    {
        using var folder = new ScratchFolder();
        Interpreters.Octave(
            folder.Root,
            """
            randn('seed', 1); cube = complex(randn(5, 3, 4), randn(5, 3, 4)); table = cube(:, :, 1) * 1e-30;
            few = int16(100 * real(table * 1e30));
            note = sprintf('\n# name: cube\n# type: scalar\n1\n'); rows = ['ab'; 'cd'];
            mask = few > 0; links = sparse(real(table));
            s.x = single(real(cube)); s.t = note; frames = {note, table; {cube}, s};
            run = struct('iq', {table, cube}, 'prf', {few, real(table)});
            save -v7 all.mat; save -hdf5 all.h5; save -binary all.bin cube; save -zip all.gz cube;
            f = @(x) x + few; span = 1:3; global last; last = single(table * 1e30); save all.txt; save -append -v7 all.mat last;
            """
        );
        using var oracle = ArrayFile.Open(folder["all.mat"]);
        var numeric = oracle.Variables.Where(variable => variable.IsReadable).ToList();

        Assert.Equal(12, numeric.Count);
        Assert.All(["all.txt", "all.h5"], name =>
        {
            using var file = ArrayFile.Open(folder[name]);
            Assert.All(numeric.Where(each => name == "all.txt" || each.Name != "last"), expected =>
            {
                AssertHolds(file, expected.Name, new([.. expected.Shape], oracle.ReadAll(expected)));
                Assert.Equal(expected.TypeName, file.Variable(expected.Name).TypeName);
            });
            Assert.Equal(
                ["char", "logical", "sparse"],
                ((string[])["note", "mask", "links"]).Select(each => file.Variable(each).TypeName)
            );
        });
        Assert.All(["all.bin", "all.gz"], name =>
            Assert.Contains("save -v7", Assert.Throws<InputException>(() => ArrayFile.Open(folder[name])).Message)
        );
    }

    [Theory]
    [InlineData("", "\n")]
    [InlineData("\uFEFF", "\r\n")]
    public void A_table_is_read_by_rows_whatever_ends_its_lines(string mark, string ending)
    {
        using var file = ArrayFile.Open(Save(Encoding.UTF8.GetBytes(mark + Text.ReplaceLineEndings(ending))));
        AssertHolds(file, "z", new([2, 2], [new(1, -2), new(3.5, 40), double.NegativeInfinity, new(7, 8)]));
    }

    [Theory]
    [InlineData("8)\n", "8", "more data than the file holds")]
    [InlineData("rows: 2", "rows: 2000000000", "more data than the file holds")]
    [InlineData("rows: 2", "rows: two", "header is not valid")]
    [InlineData("3.5", "3;5", "'3;5' stands where a number should")]
    [InlineData("(3.5,4e1)", "(3,5,4e1)", "more numbers than its shape")]
    public void Text_that_was_cut_or_changed_is_refused(string original, string changed, string expected)
    {
        var path = Save(Encoding.UTF8.GetBytes(Text.ReplaceLineEndings("\n").Replace(original, changed)));
        Assert.Contains(expected, Assert.Throws<InputException>(() => ReadEverything(() => ArrayFile.Open(path))).Message);
    }
}
