using Stap;
using Stap.Testing;

public sealed class ComponentTests
{
    // The plugin, loaded as the stap tool loads it, beside the bundled ones.
    private static readonly ComponentCatalog Catalog = ComponentCatalog.Load(typeof(Registration).Assembly.Location);

    [Fact]
    public void It_keeps_its_contract() => Catalog.AssertConforms("my-KIND");

    // After a change that you meant, rename the .received.txt file to .verified.txt.
    [Fact]
    public Task Its_results_are_unchanged() => Verify(Catalog.Snapshot("my-KIND"));
}
