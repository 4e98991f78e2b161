using System.CommandLine;

namespace Stap.Cli.Commands;

internal static class PluginCommands
{
    public static IEnumerable<Func<Invocation, Command>> All => [VerifyCommand.Create, SchemaCommand.Create];
}
