using Stap.Settings;

namespace Stap.Experiments;

/// <summary>Writes the experiment that compares an algorithm with each copy of it that has one part swapped.</summary>
internal static class Ablation
{
    private const string Defaults = "{ trials: 200, metrics: [required-snr, sinr, time] }";

    public static SettingsFile Of(string algorithm, ComponentCatalog catalog, IEnumerable<string> overrides)
    {
        var place = new Place($"ablate {algorithm}");
        var start = ((MapSetting)SettingsParser.ParseValue(Defaults, place.Source)).With(
            "algorithms",
            SettingsParser.ParseValue(algorithm, place.Source)
        );
        var root = new SettingsFile("", place.Source, start).With(overrides).Root;

        // More algorithms may have been set, as references. The first is the one to take apart.
        var listed = NamedList.Read(root["algorithms"]!, "algorithms");
        var (label, settings) = listed[0];
        var whole = new OptionsBinder(catalog).Component<IStapFilter>(settings, $"algorithms.{label}", "label", "scenario");
        List<Setting> variants =
        [
            .. from option in OptionInfo.Of(whole.Info!.OptionsType)
            let contract = Part.ContractOf(option.Type)
            from other in catalog.Components
            where
                other.Contract == contract
                && other != (option.Property.GetValue(whole.Options) as Part)?.Info
                && CanStandAlone(other.OptionsType)
            select settings.With(option.Key, Text(other.Name)).With("label", Text($"{option.Key}: {other.Name}")),
            .. from option in OptionInfo.Of(whole.Info!.OptionsType)
            where option.Type == typeof(bool) && option.Property.IsDefined(typeof(AblatableAttribute), inherit: true)
            let flipped = option.Property.GetValue(whole.Options) is true ? "false" : "true"
            select settings.With(option.Key, Text(flipped)).With("label", Text($"{option.Key}: {flipped}")),
        ];
        if (variants.Count == 0)
        {
            var composed = catalog.Components.Where(info =>
                info.Contract == typeof(IStapFilter)
                && OptionInfo.Of(info.OptionsType).Any(option => Part.ContractOf(option.Type) is not null)
            );
            throw place.Error(
                "",
                $"'{whole.Info.Name}' has no part with an alternative. "
                    + $"These have parts: {string.Join(", ", composed.Select(info => info.Name))}."
            );
        }

        root = root.With("algorithms", new ListSetting(place, [.. listed.Select(item => item.Settings), .. variants]))
            .With("baseline", Text(label));
        return new(
            $"ablate-{whole.Info.Name}",
            place.Source,
            root["title"] is null ? root.With("title", Text($"Ablation of {label}")) : root
        );

        ScalarSetting Text(string text) => new(place, text);
    }

    /// <summary>Whether a component needs no option that only the user could give.</summary>
    public static bool CanStandAlone(Type options) => !OptionInfo.Of(options).Any(option => option.IsRequired);
}
