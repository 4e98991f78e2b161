using System.CommandLine;
using Stap.Cli.Output;

namespace Stap.Cli.Commands;

/// <summary>Options that several commands take. Each call makes a new one.</summary>
internal static class CommonOptions
{
    private const int MostThreads = 4096;

    public static Option<string[]> Plugins() =>
        new("--plugins")
        {
            HelpName = "PATH",
            Description =
                "Also load this script (.py or .m), the plugin in this folder, or those in its subfolders. "
                + "A plugin is trusted code. May be repeated.",
        };

    public static Option<string[]> Set() =>
        new("--set")
        {
            HelpName = "KEY=VALUE",
            Description = "Change a key of the file, such as scenario.training=10. May be repeated.",
        };

    public static Option<string> Out(string description = "The folder for the results. results/NAME if absent.")
    {
        var option = new Option<string>("--out") { HelpName = "DIR", Description = description };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var path }] && string.IsNullOrWhiteSpace(path))
            {
                result.AddError("--out is empty. Name a folder.");
            }
        });
        return option;
    }

    public static Option<bool> Overwrite() =>
        new("--overwrite") { Description = "Replace a different study in the output folder." };

    public static Option<int> Threads() =>
        new("--threads")
        {
            HelpName = "N",
            Description = "The number of threads. It does not change the results.",
            DefaultValueFactory = _ => Environment.ProcessorCount,
            CustomParser = result =>
            {
                if (!int.TryParse(result.Tokens[0].Value, out var threads) || threads is < 1 or > MostThreads)
                {
                    result.AddError($"--threads {result.Tokens[0].Value}: give a whole number from 1 to {MostThreads}.");
                }

                return threads;
            },
        };

    public static ComponentCatalog LoadCatalog(this ParseResult parsed, Option<string[]> plugins)
    {
        var catalog = ComponentCatalog.Load(parsed.GetValue(plugins) ?? []);
        var terminal = new Terminal(parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        foreach (var (hidden, by) in catalog.Shadows)
        {
            terminal.Note($"The {by.Kind} '{by.Name}' of {by.Plugin.Name} is used in place of that of {hidden.Plugin.Name}.");
        }

        return catalog;
    }
}
