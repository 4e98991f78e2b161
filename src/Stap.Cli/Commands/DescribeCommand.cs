using System.CommandLine;
using Stap.Authoring;
using Stap.Cli.Output;
using Stap.Experiments;
using Stap.Hosting;
using Stap.Settings;
using Stap.Sources.Simulated;

namespace Stap.Cli.Commands;

internal static class DescribeCommand
{
    private static readonly Dictionary<string, Type> Topics = new()
    {
        ["experiment"] = typeof(ExperimentSettings),
        ["tuning"] = typeof(TuningSettings),
        ["scenario"] = typeof(ScenarioSettings),
        ["setup"] = typeof(SetupSettings),
        ["scene"] = typeof(SceneSettings),
    };

    public static Command Create(Invocation invocation)
    {
        var name = new Argument<string>("NAME")
        {
            Description = $"A component, a built-in experiment or setup, or one of: {string.Join(", ", Topics.Keys)}.",
        };
        var plugins = CommonOptions.Plugins();
        var command = new Command(
            "describe",
            "Show a component's options with their defaults, ranges and meanings, or a built-in file."
        )
        {
            name,
            plugins,
        };
        command.SetAction(parsed =>
        {
            Describe(invocation.Terminal, parsed.GetRequiredValue(name), parsed.LoadCatalog(plugins));
            return ExitCode.Done;
        });
        return command;
    }

    private static void Describe(Terminal terminal, string typed, ComponentCatalog catalog)
    {
        var name = Names.Normalise(typed);
        var files = new[] { SettingsFile.BuiltInExperiments, SettingsFile.BuiltInSetups }
            .SelectMany(SettingsFile.NamesIn, (folder, file) => (Name: file, Path: Path.Combine(folder, $"{file}.yaml")))
            .ToList();
        var components = catalog.Components.Where(info => info.Name == name).ToList();
        foreach (var info in components)
        {
            terminal.Line($"{info.Name} ({info.Kind}, from {$"{info.Plugin.Name} {info.Plugin.Version}".TrimEnd()})");
            terminal.Line(info.Summary);
            PrintOptions(terminal, info.OptionsType);
        }

        if (components.Count > 0)
        {
            return;
        }

        if (Topics.TryGetValue(name, out var settings))
        {
            PrintOptions(terminal, settings);
            return;
        }

        var names = catalog.Components.Select(info => info.Name).Concat(Topics.Keys).Concat(files.Select(file => file.Name));
        var path = files.Find(file => file.Name == name).Path
            ?? throw new InputException($"describe {typed}: nothing has this name. {Names.Advice(typed, names)}");
        terminal.Output.Write(TextFile.Read(path));
    }

    private static void PrintOptions(Terminal terminal, Type options)
    {
        if (Rows(OptionInfo.Defaults(options), "").ToList() is [_, ..] rows)
        {
            terminal.Table(["Key", "Default", "Range", "Meaning"], rows);
        }
        else
        {
            terminal.Line("It has no options.");
        }
    }

    private static IEnumerable<string[]> Rows(object defaults, string path) =>
        OptionInfo
            .Of(defaults.GetType())
            .SelectMany(option =>
            {
                var key = Names.Join(path, option.Key);
                var value = option.Property.GetValue(defaults);
                var itemType = OptionInfo.ItemTypeOf(option.Type);
                var inner =
                    itemType is not null && OptionInfo.IsGroup(itemType) ? Rows(OptionInfo.Defaults(itemType), $"{key}.N")
                    : OptionInfo.IsGroup(option.Type) && path.Count('.') < 4
                        ? Rows(value ?? OptionInfo.Defaults(option.Type), key)
                    : [];
                var shown =
                    option.IsRequired ? "required"
                    : OptionInfo.IsGroup(option.Type) || value is null ? ""
                    : Setting.FromJson(ResolvedOptions.ToJson(value), default).ToString()!;
                return inner.Prepend([key, shown, RangeOf(option, itemType ?? option.Type), option.Meaning + SearchOf(option)]);
            });

    private static string SearchOf(OptionInfo option) =>
        option.Search switch
        {
            SearchRangeAttribute range =>
                $" Tuned from {ScalarSetting.Spell(range.From)} to {ScalarSetting.Spell(range.To)}"
                    + (range.IsLog ? ", in even ratios." : "."),
            SearchValuesAttribute choices => $" Tuned among {string.Join(", ", choices.Values)}.",
            _ => "",
        };

    private static string RangeOf(OptionInfo option, Type type) =>
        Part.ContractOf(type) is { } contract ? $"any {Hosting.ComponentInfo.KindOf(contract)}"
        : type.IsEnum ? string.Join(", ", Names.ChoicesOf(type))
        : type == typeof(bool) ? "true, false"
        : option.RangeText + (option.Keyword is { } word ? $", or {word}" : "");
}
