using System.ComponentModel.DataAnnotations;
using Stap.Settings;

namespace Stap.Hosting;

/// <summary>Fills options records from settings, checks them, and creates the components that they name.</summary>
internal sealed class OptionsBinder(ComponentCatalog catalog) : IBinder
{
    // Equal settings give one instance, so that all points of a sweep share what it has built.
    private readonly Dictionary<string, Part> parts = [];

    public T Bind<T>(Setting? setting, string key) => (T)Record(OptionInfo.Defaults(typeof(T)), setting, key, 0);

    public Part<T> Component<T>(Setting setting, string key, params string[] otherKeys)
        where T : class => (Part<T>)Component(typeof(T), setting.AsComponent(key), key, 0, otherKeys);

    public bool MayBeText(string key) =>
        catalog
            .Components.SelectMany(info => OptionInfo.Of(info.OptionsType))
            .Any(option => option.Type == typeof(string) && option.Key == Names.Normalise(key).Split('.')[^1]);

    private static void Validate(object options, MapSetting map, string key)
    {
        var faults = OptionInfo
            .Of(options.GetType())
            .SelectMany(option =>
                option.Checks.Select(check =>
                    check.IsValid(option.Property.GetValue(options))
                        ? null
                        : new ValidationResult(check.FormatErrorMessage(option.Key), [option.Property.Name])
                )
            )
            .Concat((options as IValidatableObject)?.Validate(new(options)) ?? []);
        if (faults.FirstOrDefault(fault => fault is not null) is { } first)
        {
            var member = first.MemberNames.Select(Names.KeyOf).FirstOrDefault();
            throw (member is null ? map : map[member] ?? map).Place.Error(
                member is null ? key : Names.Join(key, member),
                first.ErrorMessage ?? "is not valid."
            );
        }
    }

    private Part Component(Type contract, MapSetting map, string key, int depth, string[] otherKeys)
    {
        var place = map["type"]?.Place ?? map.Place;
        var name = map.Type ?? throw place.Error(key, "there is no type. Write NAME, or { type: NAME, ... }.");
        var info = catalog.Find(contract, name) ?? throw place.Error(key, catalog.Missing(contract, name));
        if (depth > Limits.Nesting)
        {
            throw place.Error(key, $"'{name}' has itself among its parts. Name another part.");
        }

        BoundComponent bound;
        try
        {
            bound = new BoundComponent(
                info,
                Record(OptionInfo.Defaults(info.OptionsType), map.Without(["type", .. otherKeys]), key, depth, otherKeys)
            );
        }
        catch (Exception fault) when (fault is not InputException)
        {
            // Setters and checks are the plugin's own code, and some reject a value by throwing.
            throw map.Place.Error(
                key,
                $"'{name}' of plugin {info.Plugin.Name} rejected its options ({Faults.Describe(fault)}). "
                    + $"See `stap describe {name}`."
            );
        }

        var identity = $"{contract.Name} {bound.Identity}";
        if (!parts.TryGetValue(identity, out var known))
        {
            parts[identity] = known = bound.Create(problem => map.Place.Error(key, problem));
        }

        return known;
    }

    private object Record(object options, Setting? setting, string key, int depth, params string[] otherKeys)
    {
        var known = OptionInfo.Of(options.GetType());
        var map =
            setting as MapSetting
            ?? (
                setting is null || setting.IsEmpty
                    ? new(setting?.Place ?? new("the defaults"), [])
                    : throw setting.Place.Error(
                        key,
                        $"this takes keys and values, not {setting}. "
                            + $"Its keys are: {string.Join(", ", known.Select(option => option.Key))}."
                    )
            );
        if (
            map.Entries.FirstOrDefault(entry => !entry.IsInherited && known.All(option => option.Key != entry.Name)) is
            { } unknown
        )
        {
            throw unknown.Place.Error(
                Names.Join(key, unknown.Key),
                $"unknown key. {Names.Advice(unknown.Key, [.. known.Select(option => option.Key), .. otherKeys])}"
            );
        }

        foreach (var option in known)
        {
            option.Property.SetValue(
                options,
                Option(option, option.Property.GetValue(options), map, Names.Join(key, option.Key), depth + 1)
            );
        }

        (options as IBindsRawSettings)?.BindRaw(this);
        Validate(options, map, key);
        return options;
    }

    private object? Option(OptionInfo option, object? initial, MapSetting owner, string key, int depth)
    {
        var given = owner[option.Key];
        if (given is null && option.IsRequired)
        {
            throw owner.Place.Error(key, $"this key is required. Add it. {option.Meaning}".TrimEnd());
        }

        if (Part.ContractOf(option.Type) is { } contract && initial is Part standard)
        {
            var defaults = SettingsParser.ParseValue(standard.Specification, $"{owner.Place} (by default)").AsComponent(key);
            var chosen = given is null ? defaults : (MapSetting)Overlay.Merge(defaults, given.AsComponent(key));
            return Component(contract, chosen, key, depth, []);
        }

        var isGroup = initial is not null && OptionInfo.IsGroup(option.Type);
        if (given is null || (given.IsEmpty && initial is null && !option.IsRequired))
        {
            return isGroup ? Record(initial!, new MapSetting(owner.Place, []), key, depth) : initial;
        }

        return option.Keyword is { } word && given is ScalarSetting { Text: { } text } && Names.Normalise(text) == word ? null
            : isGroup ? Record(initial!, given, key, depth)
            : Value(option.Type, given, key, option, depth);
    }

    private object Value(Type type, Setting setting, string key, OptionInfo option, int depth)
    {
        if (type == typeof(Setting))
        {
            return setting;
        }

        if (Part.ContractOf(type) is { } contract)
        {
            return Component(contract, setting.AsComponent(key), key, depth, []);
        }

        if (OptionInfo.ItemTypeOf(type) is not { } itemType)
        {
            return OptionInfo.IsGroup(type)
                ? Record(OptionInfo.Defaults(type), setting, key, depth)
                : ScalarReader.Read(setting, type, key, option);
        }

        var items =
            ScalarReader.IsNumber(itemType) ? NumberRange.Items(setting, key, this)
            : setting is ListSetting list ? list.Items
            : setting.IsEmpty ? []
            : [setting];
        var values = Array.CreateInstance(itemType, items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            values.SetValue(Value(itemType, items[i], setting is ListSetting ? $"{key}.{i + 1}" : key, option, depth), i);
        }

        return values;
    }
}
