using System.CommandLine;
using Stap.Recordings;
using Stap.Files;

namespace Stap.Cli.Commands;

/// <summary>Its whole output is a setup file, with the variables in a comment.</summary>
internal static class InspectCommand
{
    public static Command Create(Invocation invocation)
    {
        var data = RecordingArguments.Data();
        var command = new Command("inspect", "List a file's variables, and print a setup to start from.") { data };
        command.SetAction(parsed =>
        {
            using var file = ArrayFile.Open(parsed.GetRequiredValue(data));
            List<string> setup = [.. StarterSetup.For(file)];
            string[] comments =
            [
                $"{Path.GetFileName(file.Path)}: {file.Format}",
                "",
                .. VariableTable(file),
                "",
                setup.Count == 0
                    ? "No variable could be a cube, which is a numeric array of two to four axes."
                    : "Save this as a file, correct the lines marked CHECK, and pass it to `stap detect` with --setup.",
            ];
            foreach (
                var line in comments
                    .Select(comment => $"# {Refusal.Printable(comment.ReplaceLineEndings(" "))}".TrimEnd())
                    .Concat(setup)
            )
            {
                invocation.Terminal.Line(line);
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static IEnumerable<string> VariableTable(ArrayFile file)
    {
        List<(string Name, string Shape, string Type)> rows =
        [
            ("Variable", "Shape", "Type"),
            .. file.Variables.Select(variable =>
                (
                    variable.Name,
                    variable is { IsReadable: false, Shape: [] } ? "" : CubeLayout.ShapeText(variable),
                    variable.IsReadable
                        ? $"{(variable.IsComplex ? "complex " : "")}{variable.TypeName}"
                        : $"{variable.TypeName} (not samples)"
                )
            ),
        ];
        var (nameWidth, shapeWidth) = (Math.Min(40, rows.Max(row => row.Name.Length)), rows.Max(row => row.Shape.Length));
        return rows.Select(row => $"  {row.Name.PadRight(nameWidth)}   {row.Shape.PadRight(shapeWidth)}   {row.Type}");
    }
}
