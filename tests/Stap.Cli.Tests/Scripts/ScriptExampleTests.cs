using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Globalization;
using Stap.Cli.Tests.Plugins;

namespace Stap.Cli.Tests.Scripts;

/// <summary>Runs the commands of the docs as they stand there, with fewer trials.</summary>
public sealed class ScriptExampleTests : ScriptTest
{
    [SkippableFact]
    public void The_tutorial_takes_a_five_line_function_to_a_ranking_in_three_commands()
    {
        var function = Assert.Single(TutorialTests.Blocks("python"));
        Script("fast_ml.py", function);
        var commands = TutorialTests.Blocks("console")[0].TrimEnd().Split('\n');
        Assert.Equal((5, 3), (function.Count('\n'), commands.Length));

        Run(commands[0]);
        Run(commands[1]);
        var ranking = Run($"{commands[2]} --set trials=2 --set scenario.pulses=6 --threads 1");

        Assert.Matches(@"1 +optimum (?s:.*)(\d) +fast-ml .*\s+\1 +fml ", ranking);
        Assert.Equal(MeanOf("quickstart", "fml", ",sinr,"), MeanOf("quickstart", "fast-ml", ",sinr,"), 1e-6);
    }

    [SkippableFact]
    public void A_model_trained_on_the_export_of_one_seed_beats_loaded_smi_on_another()
    {
        Fixture.CopyFolder(Path.GetDirectoryName(Example("learned-filter/learned.py"))!, Scratch.Root);
        var page = File.ReadAllText(Repository.File("docs/scripts.md")).Split("```console\n");
        var commands = Assert.Single(page, block => block.StartsWith("stap export", StringComparison.Ordinal)).Split('\n');

        Run($"{commands[0]} --set trials=20");
        Run(commands[1]);
        Run($"{commands[2]} --set trials=10 --threads 1");

        Assert.InRange(MeanOf("scene", "learned", "sinr-loss"), 0, MeanOf("scene", "lsmi", "sinr-loss") - 15);
    }

    private string Run(string line)
    {
        string[] words = [.. CommandLineParser.SplitCommandLine(line)];
        var command = words[0] == "stap" ? Command(words[1..]) : new ProcessStartInfo(Python, words[1..]);
        command.WorkingDirectory = Scratch.Root;
        return Tool.Run(command).Succeeded().Output;
    }

    private double MeanOf(string study, string algorithm, string metric)
    {
        var lines = File.ReadAllLines(Scratch[$"results/{study}/results.csv"]);
        var column = Array.IndexOf(lines[0].Split(','), "value");
        return lines
            .Where(line => line.StartsWith($"{algorithm},", StringComparison.Ordinal))
            .Where(line => line.Contains(metric, StringComparison.Ordinal))
            .Average(line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture));
    }
}
