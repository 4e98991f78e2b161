using Stap.Testing;

namespace Stap.Tests.Compatibility;

public sealed class ReleasedPluginTests
{
    private static readonly string Folder = Repository.File("tests/Stap.Tests/Compatibility/Plugin-1.0.0");
    private static readonly ComponentCatalog Catalog = ComponentCatalog.Load(Folder);

    public static TheoryData<string> Components { get; } =
    ["my-filter", "my-solver", "my-dictionary", "my-rank", "my-array", "my-clutter", "my-metric"];

    [Theory]
    [MemberData(nameof(Components))]
    public void A_component_gives_the_snapshot_that_its_release_gave(string name) =>
        Assert.Equal(File.ReadAllText(Path.Combine(Folder, $"{name}.txt")).TrimEnd(), Catalog.Snapshot(name));

    [Theory]
    [MemberData(nameof(Components))]
    public void A_component_still_passes_the_checks(string name) =>
        Assert.Null(Record.Exception(() => Catalog.AssertConforms(name)));

    [Fact]
    public void Its_InputException_is_the_one_that_has_moved_to_another_assembly() =>
        Assert.Contains("refusing: no", Assert.Throws<InputException>(() => Catalog.Create<IStapFilter>("refusing")).Message);
}
