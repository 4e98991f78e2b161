using System.Runtime.Versioning;
using Stap.Cli.Tests.Runs;

namespace Stap.Cli.Tests.Scripts;

[Collection(nameof(SlurmTests))]
[UnsupportedOSPlatform("windows")]
public sealed class ScriptSlurmTests : ScriptTest
{
    [SkippableFact]
    public void Shards_of_a_script_merge_to_the_plain_run_unless_it_changed_between_them()
    {
        Repository.Require(!OperatingSystem.IsWindows(), "this needs a POSIX shell");
        using var slurm = new MockSlurm();
        var script = Script("loaded_smi.m", octave: File.ReadAllText(Example("scripts/loaded_smi.m")));
        var study = WriteStudy("study.yaml", "algorithms: [loaded-smi]");
        string[] run = ["run", study, "--plugins", script, "--threads", "1", "--out"];
        Tool.Run([.. run, Scratch["plain"]]).Succeeded();
        Tool.Run([.. run, Scratch["jobs"], "--slurm", "--jobs", "2"]).Succeeded();

        slurm.Jobs[0].Run(1).Succeeded();
        Tool.Run([.. run, Scratch["second"], "--shard", "2/2"]).Succeeded();
        File.AppendAllText(script, "% Edited.\n");
        Tool.Run([.. run, Scratch["edited"], "--shard", "2/2"]).Succeeded();

        var first = Assert.Single(Directory.GetDirectories(Scratch["jobs"], "shard-1-of-2", SearchOption.AllDirectories));
        Tool.Run("merge", first, Scratch["edited"], "--out", Scratch["mixed"]).Refused("another build");
        Tool.Run("merge", first, Scratch["second"], "--out", Scratch["merged"]).Succeeded();
        Assert.Equal(File.ReadAllText(Scratch["plain/results.csv"]), File.ReadAllText(Scratch["merged/results.csv"]));
    }
}
