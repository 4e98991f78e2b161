using System.Text.RegularExpressions;

namespace Stap.Cli.Tests.Commands;

public sealed class SceneExperimentTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Ward_s_scene_gives_the_independent_values_at_all_seven_Doppler_frequencies()
    {
        var outcome = Tool.Run("run", "ward", "--set", "algorithms=[optimum]", "--out", folder["out"]).Succeeded();

        Assert.Equal(7, Regex.Count(outcome.Output, @"from \S+ to \S+ +holds"));
    }
}
