using System.CommandLine;
using Stap.Cli.Slurm;
using Stap.Experiments;

namespace Stap.Cli.Commands;

internal static class AblateCommand
{
    public static Command Create(Invocation invocation)
    {
        var algorithm = new Argument<string>("ALGORITHM") { Description = "An algorithm's name, or '{ type: NAME, ... }'." };
        var command = new Command("ablate", "Swap each part of an algorithm for every alternative, on the same draws.")
        {
            algorithm,
        };
        var options = new StudyOptions(command);
        command.SetAction(parsed =>
        {
            var request = options.Read(parsed);
            var whole = parsed.GetRequiredValue(algorithm);
            var file = Ablation.Of(whole, request.Catalog, request.Overrides);
            return new StudyRunner(invocation, request).Run(StudySet.Of(file, request.Catalog, []), JobSubject.OfAblation(whole));
        });
        return command;
    }
}
