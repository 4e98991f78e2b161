using System.CommandLine;
using Stap.Experiments;
using Stap.Hosting;

namespace Stap.Cli.Commands;

internal static class ListCommand
{
    public static Command Create(Invocation invocation)
    {
        var plugins = CommonOptions.Plugins();
        var command = new Command("list", "List the components, and the built-in experiments and setups.") { plugins };
        command.SetAction(parsed =>
        {
            var terminal = invocation.Terminal;
            var loader = CatalogLoader.Load(parsed.GetValue(plugins) ?? []);
            terminal.Table(
                ["Kind", "Name", "Plugin", "Summary"],
                from kind in ComponentInfo.Kinds
                from info in loader.Catalog.Components.OrderBy(info => info.Name, StringComparer.Ordinal)
                where info.Contract == kind.Contract
                select new[] { kind.Kind, info.Name, SourceOf(info, loader.Catalog), info.Summary }
            );
            terminal.Table(
                ["Built in", "Name", "Title"],
                [.. BuiltIn("experiment", SettingsFile.BuiltInExperiments), .. BuiltIn("setup", SettingsFile.BuiltInSetups)]
            );
            foreach (var problem in loader.Problems)
            {
                terminal.Fail(problem);
            }

            return loader.Problems.Count == 0 ? ExitCode.Done : ExitCode.BadInput;
        });
        return command;
    }

    private static string SourceOf(ComponentInfo info, ComponentCatalog catalog) =>
        catalog.Shadows.FirstOrDefault(shadow => shadow.By == info).Hidden is { } hidden
            ? $"{info.Plugin.Name}, in place of {hidden.Plugin.Name}"
            : info.Plugin.Name;

    private static IEnumerable<string[]> BuiltIn(string kind, string folder) =>
        SettingsFile
            .NamesIn(folder)
            .Select(name =>
                new[]
                {
                    kind,
                    name,
                    (SettingsFile.Open(Path.Combine(folder, $"{name}.yaml"), folder).Root["title"] as ScalarSetting)?.Text ?? "",
                }
            );
}
