using System.CommandLine;
using Stap.Authoring;
using Stap.Cli.Output;
using Stap.Experiments;
using Stap.Files;
using Stap.Hosting;
using Stap.Sources.Recorded;

namespace Stap.Cli.Commands;

/// <summary>Its whole output is a setup file, with the variables and the check of the samples in comments.</summary>
internal static class InspectCommand
{
    private const int RowsShown = 60;
    private const int FindingColumns = 74;

    /// <summary>A check reads every sample, which for a larger file is not worth the wait on a setup that is a guess.</summary>
    private const long MostSamplesCheckedUnasked = 1 << 25;

    public static Command Create(Invocation invocation)
    {
        var data = RecordingArguments.Data();
        var setupName = new Option<string>("--setup")
        {
            HelpName = "SETUP",
            Description = "Check the samples with this setup, and print no other.",
        };
        var (set, plugins) = (CommonOptions.Set(), CommonOptions.Plugins());
        var command = new Command("inspect", "List a file's variables, print a setup to start from, and check the samples.")
        {
            data,
            setupName,
            set,
            plugins,
        };
        command.SetAction(parsed =>
        {
            var (path, changes) = (parsed.GetRequiredValue(data), parsed.GetValue(set) ?? []);
            if (parsed.GetValue(setupName) is { } name)
            {
                var file = SettingsFile.Open(name, SettingsFile.BuiltInSetups).With(changes);
                Check(invocation, path, new BoundSetup(file, parsed.LoadCatalog(plugins)));
            }
            else
            {
                Propose(invocation, path, parsed.LoadCatalog(plugins), RawLayoutIn(changes));
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void Check(Invocation invocation, string path, Setup setup)
    {
        using (var file = RecordingFile.Open(path, setup.Recording.Raw))
        {
            Comment(invocation, Contents(file));
        }

        using var recording = new PreparedFile(path, setup, Environment.ProcessorCount, invocation.Cancellation);
        Comment(invocation, Findings(recording));
    }

    /// <summary>Raw samples have no header, so their layout is the one key that a proposal must be given.</summary>
    private static MapSetting? RawLayoutIn(string[] changes) =>
        changes is [] ? null
        : SettingsFile.Parse("{}", "--set").With(changes).Root.Entries
            is [{ Name: "recording", Value: MapSetting { Entries: [{ Name: "raw", Value: MapSetting raw }] } }]
            ? raw
        : throw new InputException("--set changes a setup. Add --setup SETUP, or set only recording.raw.");

    private static void Propose(Invocation invocation, string path, ComponentCatalog catalog, Setting? raw)
    {
        var layout = raw is null ? null : new OptionsBinder(catalog).Bind<RawSettings>(raw, "recording.raw");
        using var file = RecordingFile.Open(path, layout);
        Comment(invocation, Contents(file));
        string[] setup = [.. StarterSetup.For(file, catalog, raw)];
        if (setup is [])
        {
            Comment(invocation, "No variable could be a cube, which is a numeric array of two to four axes.");
            return;
        }

        var (findings, looksUncompressed) =
            file.Variables.Sum(variable => variable.IsReadable ? Shapes.Count(variable.Shape) : 0) > MostSamplesCheckedUnasked
                ? (["The file is large, so its samples were not checked. `stap inspect DATA --setup SETUP` does that."], false)
                : Try(setup);
        if (looksUncompressed)
        {
            setup = [.. StarterSetup.For(file, catalog, raw, isFmcw: true)];
            findings = Try(setup).Findings;
        }

        Comment(invocation, "Save this as a file, correct the lines marked CHECK, and pass it to `stap detect` with --setup.");
        Array.ForEach(setup, invocation.Terminal.Verbatim);
        Comment(invocation, ["", .. findings]);

        (string[] Findings, bool LooksUncompressed) Try(string[] lines)
        {
            try
            {
                var proposed = new BoundSetup(SettingsFile.Parse(string.Join('\n', lines), "this setup"), catalog);
                using var recording = new PreparedFile(path, proposed, Environment.ProcessorCount, invocation.Cancellation);
                return (Findings(recording), recording.Source.LooksUncompressed);
            }
            catch (InputException refusal)
            {
                return (["CHECK: `stap detect` would refuse this.", .. Item(refusal.Message)], false);
            }
        }
    }

    private static string[] Findings(PreparedFile recording) =>
        recording.Warnings is [_, ..] findings
            ? ["With this setup, the check of the samples finds:", .. findings.SelectMany(Item)]
            : ["With this setup, the check of the samples finds nothing wrong."];

    private static IEnumerable<string> Item(string text) =>
        ScreenLayout.Wrap(text, FindingColumns).Split('\n').Select((line, index) => (index == 0 ? "  - " : "    ") + line);

    private static void Comment(Invocation invocation, params IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            invocation.Terminal.Verbatim($"# {Refusal.Printable(line.ReplaceLineEndings(" "))}".TrimEnd());
        }
    }

    private static IEnumerable<string> Contents(ArrayFile file)
    {
        // Cells may hold thousands of labels, so of their elements only the largest are shown.
        var hidden = file
            .Variables.Where(variable => variable.IsElement)
            .OrderByDescending(variable => variable.IsReadable ? Shapes.Count(variable.Shape) : 0)
            .Skip(RowsShown)
            .ToHashSet();
        string[] more = hidden.Count > 0 ? [$"  and {hidden.Count} more elements of cells and struct arrays"] : [];
        return
        [
            $"{Path.GetFileName(file.Path)}: {file.Format}",
            "",
            .. VariableTable(file.Variables.Except(hidden)),
            .. more,
            .. file.Variables.Where(variable => variable.Fault is not null)
                .Take(RowsShown)
                .SelectMany(variable => Item($"{variable.Name}: {variable.Fault!.Text}")),
            "",
        ];
    }

    private static IEnumerable<string> VariableTable(IEnumerable<ArrayVariable> variables)
    {
        List<(string Name, string Shape, string Type)> rows =
        [
            ("Variable", "Shape", "Type"),
            .. variables.Select(variable =>
                (
                    variable.Name,
                    variable is { IsReadable: false, Shape: [] } ? "" : CubeLayout.ShapeText(variable),
                    variable.IsReadable
                        ? $"{(variable.IsComplex ? "complex " : "")}{variable.TypeName}"
                        : $"{variable.TypeName} (not samples)"
                )
            ),
        ];
        var nameWidth = Math.Min(40, rows.Max(row => row.Name.Length));
        var shapeWidth = rows.Max(row => row.Shape.Length);
        return rows.Select(row => $"  {row.Name.PadRight(nameWidth)}   {row.Shape.PadRight(shapeWidth)}   {row.Type}");
    }
}
