namespace Stap.Cli.Tests.Runs;

public sealed class ScratchFolderTests
{
    [SkippableTheory]
    [InlineData("plugin/Loaded.dll", false)]
    [InlineData("left-open.csv", true)]
    public void Only_a_library_that_cannot_be_deleted_is_no_failure(string name, bool fails)
    {
        var scratch = new ScratchFolder();
        using (new ImmutableFile(scratch.Write(name, "")))
        {
            Assert.Equal(fails, Record.Exception(scratch.Dispose) is not null);
        }

        scratch.Dispose();
        Assert.False(Directory.Exists(scratch.Root));
    }
}
