using Stap.Hosting;
using Stap.Settings;

namespace Stap.Conformance;

/// <summary>A component under test, with the options that it was asked for with.</summary>
internal sealed record Subject(ComponentCatalog Catalog, ComponentInfo Info, MapSetting Settings)
{
    /// <summary>
    /// Finds the component of a specification such as <c>{ type: lsmi, loading: 3 }</c>, among all contracts if none is
    /// given.
    /// </summary>
    public static Subject Named(ComponentCatalog catalog, string specification, Type? contract = null) =>
        Among(
            [.. contract is null ? catalog.FirstChoices : catalog.Components.Where(info => info.Contract == contract)],
            catalog,
            specification
        ) switch
        {
            [var only] => only,
            var many => throw many[0]
                .Settings.Place.Error(
                    "",
                    "several components have this name. "
                        + $"Say which contract is meant: {string.Join(" or ", many.Select(each => each.Info.Contract.Name))}."
                ),
        };

    /// <summary>The one or more candidates that a specification names.</summary>
    public static List<Subject> Among(IReadOnlyList<ComponentInfo> candidates, ComponentCatalog catalog, string specification)
    {
        var settings = SettingsOf(specification);
        var name = settings.Type!;
        return
            candidates.Where(info => info.Name == name).Select(info => new Subject(catalog, info, settings)).ToList()
                is [_, ..] found
            ? found
            : throw settings.Place.Error(
                "",
                $"there is no component '{name}' here. {Names.Advice(name, candidates.Select(info => info.Name))}"
            );
    }

    /// <summary>The settings of a specification, which have a type.</summary>
    public static MapSetting SettingsOf(string specification)
    {
        var settings = SettingsParser.ParseValue(specification, $"'{specification}'").AsComponent("");
        return settings.Type is null
            ? throw settings.Place.Error("", "there is no type. Write NAME, or { type: NAME, ... }.")
            : settings;
    }

    public static Subject WithDefaults(ComponentCatalog catalog, ComponentInfo info) =>
        new(catalog, info, new ScalarSetting(new("Its defaults"), info.Name).AsComponent(""));

    /// <summary>A new instance, with new parts.</summary>
    /// <exception cref="InputException">The options are refused.</exception>
    public Part Create() => Info.Bind(new OptionsBinder(Catalog), Settings);

    /// <summary>The components that this one uses, at any depth, with the options that they have there.</summary>
    /// <exception cref="InputException">The options are refused.</exception>
    public List<Subject> Parts() =>
        [
            .. ResolvedOptions
                .Parts(Create().Options)
                .Where(part => part.Info is not null)
                .Select(part => new Subject(Catalog, part.Info!, (MapSetting)Setting.FromJson(part.Json, Settings.Place))),
        ];
}
