using System.Diagnostics;

namespace Stap.Cli.Tests.Plugins;

public sealed class IsolationTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Components_that_throw_or_return_NaN_or_the_wrong_size_fail_only_their_own_rows()
    {
        var experiment = scratch.Write(
            "broken.yaml",
            """
            trials: 2
            scenario: { pulses: 6 }
            algorithms: [throwing-filter, nan-filter, short-filter, { type: rtska, solver: nan-solver }, lsmi]
            """
        );

        var run = Tool.Run("run", experiment, "--plugins", Fixture.Output("Broken"), "--out", scratch["out"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Collection(
            File.ReadLines(scratch["out/results.csv"]).Skip(1),
            row => Assert.Matches("^throwing-filter,.*failed: .*out of order", row),
            row => Assert.Matches("^nan-filter,.*failed: .*NaN", row),
            row => Assert.Matches("^short-filter,.*failed: .*2 weights", row),
            row => Assert.Matches("^rtska,.*failed: .*NaN", row),
            row => Assert.Matches("^lsmi,.*,ok$", row)
        );
    }

    [Fact]
    public void Nothing_loads_from_the_working_folder_or_from_beside_the_experiment()
    {
        Fixture.CopyTo("Tutorial", scratch.Root);
        Fixture.CopyTo("Tutorial", scratch["plugins/Tutorial"]);
        var command = Tool.Command("run", scratch.Write("study.yaml", "algorithms: [tapered-smi]"));
        command.WorkingDirectory = scratch.Root;

        Tool.Run(command).Refused("no loaded plugin has the algorithm 'tapered-smi'", "--plugins");
    }

    [Theory]
    [InlineData("{ plugins: ['FOLDER'], algorithms: [tapered-smi] }", "unknown key")]
    [InlineData("{ algorithms: ['FOLDER/Tutorial.dll'] }", "no loaded plugin")]
    public void An_experiment_file_cannot_load_a_plugin(string text, string refusal) =>
        Tool.Run("run", scratch.Write("study.yaml", text.Replace("FOLDER", Fixture.Output("Tutorial"), StringComparison.Ordinal)))
            .Refused(refusal);

    [Fact]
    public void Deleting_a_bundled_plugin_removes_its_components_and_the_rest_still_run()
    {
        var tool = Fixture.CopyFolder(Tool.Folder, scratch["tool"]);
        Directory.Delete(Path.Combine(tool, "plugins", "RtskaRdSaStap"), recursive: true);

        var listed = Copy("list").Succeeded().Output;

        Assert.DoesNotContain("RtskaRdSaStap", listed);
        Assert.DoesNotContain("omp-like", listed);
        Assert.Contains("lsmi", listed);
        Copy("run", scratch.Write("study.yaml", "{ trials: 1, algorithms: [lsmi] }"), "--out", scratch["out"]).Succeeded();

        // Optimising all code would take most of so short a run.
        Outcome Copy(params string[] args) =>
            Tool.Run(
                new ProcessStartInfo("dotnet", [Path.Combine(tool, "stap.dll"), .. args])
                {
                    Environment = { ["DOTNET_TieredCompilation"] = "1" },
                }
            );
    }
}
