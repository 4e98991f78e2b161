using System.CommandLine;
using System.Text.Json;
using Stap.Experiments;

namespace Stap.Cli.Commands;

internal static class SchemaCommand
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static Command Create(Invocation invocation)
    {
        var plugins = CommonOptions.Plugins();
        var command = new Command("schema", "Print the JSON Schema of experiment files, for completion in editors.") { plugins };
        command.SetAction(parsed =>
        {
            invocation.Terminal.Output.WriteLine(ExperimentSchema.For(parsed.LoadCatalog(plugins)).ToJsonString(Indented));
            return ExitCode.Done;
        });
        return command;
    }
}
