using Microsoft.Extensions.DependencyInjection;

namespace Stap.Tests.Hosting;

public sealed class RegistrationTests
{
    [Fact]
    public void A_component_is_given_the_services_of_its_plugin() =>
        Assert.Equal(
            [0, 7],
            Add(services => services.AddSingleton(new Gap(7)).AddComponent<IArrayGeometry, Pair>("pair", ""))
                .Create<IArrayGeometry>("pair")
                .Positions
        );

    [Fact]
    public void A_plugin_that_registers_nothing_is_refused() => Refused(_ => { }, "has no components");

    [Fact]
    public void A_plugin_that_throws_is_refused() =>
        Refused(_ => throw new InvalidOperationException("no licence"), "no licence");

    [Fact]
    public void A_name_that_a_file_could_not_use_is_refused() =>
        Refused(services => services.AddComponent<IArrayGeometry, Pair>("My Pair", ""), "lower-case");

    [Fact]
    public void A_name_that_is_taken_is_refused() =>
        Refused(services => services.AddComponent<IArrayGeometry, Pair>("ula", ""), "Stap.Framework");

    [Fact]
    public void A_contract_that_the_host_does_not_know_is_refused() =>
        Refused(services => services.AddComponent<Pair, Pair>("pair", ""), "IArrayGeometry");

    [Fact]
    public void Options_that_cannot_be_created_are_refused() =>
        Refused(
            services => services.AddComponent<IArrayGeometry, Pair, Unreadable>("pair", ""),
            "IComparable cannot hold options"
        );

    private static ComponentCatalog Add(Action<IServiceCollection> register) => ComponentCatalog.Load().Add(new Plugin(register));

    private static void Refused(Action<IServiceCollection> register, string part)
    {
        var message = Assert.Throws<InputException>(() => Add(register)).Message;
        Assert.StartsWith("Plugin Stap.Tests", message);
        Assert.Contains(part, message);
    }

    private sealed record Gap(int Spacings);

    private sealed record Unreadable(IComparable? Threshold = null);

    private sealed class Pair(Gap gap) : IArrayGeometry
    {
        public IReadOnlyList<int> Positions => [0, gap.Spacings];
    }

    private sealed class Plugin(Action<IServiceCollection> register) : IStapPlugin
    {
        public void Register(IServiceCollection services) => register(services);
    }
}
