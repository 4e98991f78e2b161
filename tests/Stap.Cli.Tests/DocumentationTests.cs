using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Stap.Cli.Tests;

/// <summary>
/// Runs each page from top to bottom in an empty folder: it saves every yaml block that starts with "# NAME.yaml", and
/// runs every stap command of its sh blocks. Commands that need outside data or take long stand in console blocks.
/// </summary>
public partial class DocumentationTests
{
    private const string FromSource = "dotnet run --project src/Stap.Cli -c Release -- ";

    public static TheoryData<string> Pages =>
        [.. AllPages.Where(page => Block().Matches(File.ReadAllText(Repository.File(page))).SelectMany(CommandsIn).Any())];

    private static IEnumerable<string> AllPages =>
        [
            "README.md",
            "CONTRIBUTING.md",
            .. Directory.GetFiles(Repository.File("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    [Trait("Speed", "Slow")]
    public void The_commands_and_files_of_a_page_run(string page)
    {
        using var folder = new ScratchFolder();
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.File(page))))
        {
            if (SavedName().Match(block.Groups["text"].Value) is { Success: true } name)
            {
                folder.Write(name.Groups[1].Value, block.Groups["text"].Value);
            }

            foreach (var line in CommandsIn(block))
            {
                var parts = line.Split(" > ");
                var command = Tool.Command([.. CommandLineParser.SplitCommandLine(parts[0].Replace('\'', '"'))]);
                command.WorkingDirectory = folder.Root;

                // The server collector's threads would spin while other tests hold the cores.
                command.Environment["DOTNET_gcServer"] = "0";
                var outcome = Tool.Run(command);
                Assert.True(outcome.ExitCode == 0, $"stap {line}: {outcome.Error}");
                if (parts is [_, var saved])
                {
                    folder.Write(saved.Trim(), outcome.Output);
                }
            }
        }
    }

    [Fact]
    public void Links_lead_to_files_that_exist() =>
        Assert.All(
            from page in AllPages
            from link in Link().Matches(File.ReadAllText(Repository.File(page)))
            select Path.Combine(Path.GetDirectoryName(Repository.File(page))!, link.Groups[1].Value),
            path => Assert.True(Path.Exists(path), path)
        );

    private static IEnumerable<string> CommandsIn(Match block) =>
        block.Groups["language"].Value != "sh"
            ? []
            : block
                .Groups["text"]
                .Value.Replace("\\\n", " ")
                .Replace(FromSource, "stap ")
                .Split('\n')
                .Where(line => line.StartsWith("stap ", StringComparison.Ordinal))
                .Select(line => line["stap ".Length..].Split(" # ")[0]);

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^# ([\w-]+\.yaml)\n")]
    private static partial Regex SavedName();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex Link();
}
