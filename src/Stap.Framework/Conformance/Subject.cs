using Stap.Hosting;
using Stap.Settings;

namespace Stap.Conformance;

/// <summary>A component under test, with the options that it was asked for with.</summary>
internal sealed record Subject(ComponentCatalog Catalog, ComponentInfo Info, MapSetting Settings)
{
    /// <summary>Finds the component of a specification such as <c>{ type: lsmi, loading: 3 }</c>, among all contracts if none is given.</summary>
    public static Subject Named(ComponentCatalog catalog, string specification, Type? contract = null)
    {
        var settings = Overlay.AsComponent(SettingsParser.ParseValue(specification, $"'{specification}'"), "");
        var name = settings.Type ?? throw settings.Place.Error("", "there is no type. Write NAME, or { type: NAME, ... }.");
        return catalog.Components.Where(info => info.Name == name && (contract is null || info.Contract == contract)).ToList() switch
        {
            [var only] => new(catalog, only, settings),
            [] => throw settings.Place.Error("", contract is not null
                ? catalog.Missing(contract, name)
                : $"no loaded plugin has a component '{name}'. {Names.Advice(name, catalog.Components.Select(info => info.Name))}"),
            var many => throw settings.Place.Error(
                "", $"'{name}' is the name of several components. Say which contract is meant: {string.Join(" or ", many.Select(info => info.Contract.Name))}."),
        };
    }

    /// <summary>A new instance, with new parts.</summary>
    /// <exception cref="InputException">The options are refused.</exception>
    public Part Create() => Info.Bind(new OptionsBinder(Catalog), Settings);
}
