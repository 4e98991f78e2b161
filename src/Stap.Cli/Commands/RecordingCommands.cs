using System.CommandLine;
using Stap.Recordings;
using Stap.Settings;

namespace Stap.Cli.Commands;

/// <summary>The commands for recordings, and the arguments that they share.</summary>
internal static class RecordingCommands
{
    public static IEnumerable<Func<Invocation, Command>> All => [DetectCommand.Create, InspectCommand.Create, SimulateCommand.Create];

    public static Argument<string> Data() => new("DATA") { Description = "A MAT, .npy or .npz file, or raw I/Q samples." };

    public static Option<ExportFormat?> Format(string name, string description) => new(name)
    {
        HelpName = "npz|mat",
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (ScalarReader.ChoicesOf(typeof(ExportFormat)).Contains(text, StringComparer.OrdinalIgnoreCase))
            {
                return Enum.Parse<ExportFormat>(text, ignoreCase: true);
            }

            result.AddError($"{name} {text}: give npz for NumPy, or mat for MATLAB.");
            return null;
        },
    };
}
