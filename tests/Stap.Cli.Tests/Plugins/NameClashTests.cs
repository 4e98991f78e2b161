using Microsoft.Extensions.DependencyInjection;
using Stap.Hosting;

namespace Stap.Cli.Tests.Plugins;

public sealed class NameClashTests : IDisposable
{
    private static readonly PluginInfo Bundled = ComponentCatalog.Load().Find(typeof(IStapFilter), "lsmi")!.Plugin;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_same_build_of_a_plugin_beside_two_others_loads_once()
    {
        foreach (var name in new[] { "Carrier", "Native" })
        {
            File.Copy(
                Path.Combine(Fixture.Output("Tutorial"), "Tutorial.dll"),
                Path.Combine(Fixture.CopyTo(name, scratch[name]), "Tutorial.dll")
            );
        }

        var listed = Tool.Run("list", "--plugins", scratch["Carrier"], "--plugins", scratch["Native"]).Succeeded().Output;

        Assert.All(
            ["tapered-smi", "carrier-yaml", "native-yaml"],
            name => Assert.Single(listed.Split('\n'), line => line.Contains(name, StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("Native.dll")]
    [InlineData("YamlDotNet.dll")]
    [InlineData("libchecksum.so")]
    public void Copies_of_a_plugin_that_differ_in_any_library_are_refused(string library)
    {
        foreach (var copy in new[] { "first", "second" })
        {
            File.AppendAllText(Path.Combine(Fixture.CopyTo("Native", scratch[copy]), library), copy);
        }

        Tool.Run("list", "--plugins", scratch.Root).Refused(scratch["first"], scratch["second"], "Rename one");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_users_component_wins_over_a_later_bundled_one_whichever_loads_first(bool userIsFirst)
    {
        var catalog = ComponentCatalog.Load();
        RegisteredPlugin[] plugins = [new(Bundled, [new Line("later", 2)]), new(Users("Mine"), [new Line("later", 7)])];

        Array.ForEach(userIsFirst ? [plugins[1], plugins[0]] : plugins, catalog.Register);

        Assert.Equal([0, 7], catalog.Create<IArrayGeometry>("later").Positions);
        Assert.Equal("Mine", Assert.Single(catalog.Components, info => info.Name == "later").Plugin.Name);
    }

    [Fact]
    public void A_name_that_gave_way_to_one_user_is_refused_to_a_second()
    {
        var catalog = ComponentCatalog.Load();
        catalog.Register(new(Bundled, [new Line("later", 2)]));
        catalog.Register(new(Users("Mine"), [new Line("later", 3)]));

        var refusal = Assert.Throws<InputException>(() => catalog.Register(new(Users("Yours"), [new Line("later", 4)])));

        Assert.Contains("which plugin Mine", refusal.Message);
    }

    [Fact]
    public void Two_bundled_plugins_cannot_share_a_name()
    {
        var catalog = ComponentCatalog.Load();
        catalog.Register(new(Bundled, [new Line("later", 2)]));

        Assert.Throws<InputException>(() => catalog.Register(new(Bundled, [new Line("later", 3)])));
    }

    [Fact]
    public void The_components_of_the_first_release_keep_their_names_and_all_later_ones_give_way()
    {
        var components = ComponentCatalog.Load().Components;

        Assert.All(components, info => Assert.NotNull(info.Plugin.GivesWay));
        Assert.Equal(51, components.Count(info => info.Plugin.GivesWay!.Keeps(info.Contract, info.Name)));
    }

    private static PluginInfo Users(string name) => new(name, "1.0.0", "00", "");

    private sealed record Line(string Name, int Gap) : IStapPlugin, IArrayGeometry
    {
        public IReadOnlyList<int> Positions => [0, Gap];

        public void Register(IServiceCollection services) => services.AddComponent<IArrayGeometry>(Name, "", [], (_, _) => this);
    }
}
