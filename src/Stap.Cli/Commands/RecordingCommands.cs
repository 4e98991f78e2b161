using System.CommandLine;

namespace Stap.Cli.Commands;

internal static class RecordingCommands
{
    public static IEnumerable<Func<Invocation, Command>> All => [];
}
