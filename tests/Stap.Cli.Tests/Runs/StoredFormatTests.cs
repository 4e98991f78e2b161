using System.Security.Cryptography;
using Stap.Cli.Tests.Plugins;

namespace Stap.Cli.Tests.Runs;

public sealed class StoredFormatTests : RunTest
{
    [Theory]
    [InlineData("whole")]
    [InlineData("whole/sample")]
    public void The_stored_format_1_run_is_reported(string folder)
    {
        CopyFormat1();
        Tool.Run("report", Scratch[folder]).Succeeded();
        Assert.Contains("A stored sample", Text($"{folder}/report.html"));
        Assert.Contains("skipped: it needs at least 6 training samples", Text($"{folder}/report.html"));
    }

    [Fact]
    public void The_stored_format_1_shards_merge_to_the_stored_results()
    {
        CopyFormat1();
        Assert.Equal(1, Tool.Run("merge", Scratch["shard-1"], Scratch["shard-2"], "--out", Scratch["merged"]).ExitCode);
        Assert.All(["results.csv", "differences.csv", "pictures.json"], name =>
            Assert.Equal(Text($"whole/sample/{name}"), Text($"merged/sample/{name}"))
        );
    }

    [Fact]
    public void The_stored_format_2_study_of_a_recording_is_reported_and_its_shards_merge_to_its_results()
    {
        Fixture.CopyFolder(Repository.File("tests/Stap.Cli.Tests/Runs/Format2"), Scratch.Root);

        Tool.Run("report", Scratch["whole"]).Succeeded();
        Tool.Run("merge", Scratch["shard-1"], Scratch["shard-2"], "--out", Scratch["merged"]).Succeeded();

        Assert.All(["whole", "merged"], folder => Assert.Contains("unloaded sample covariance", Text($"{folder}/report.html")));
        Assert.All(["results.csv", "differences.csv"], name => Assert.Equal(Text($"whole/{name}"), Text($"merged/{name}")));
    }

    [Fact]
    public void A_value_file_has_the_documented_layout()
    {
        Run("out", "--set", "algorithms=[lsmi]", "--set", "trials=1").Succeeded();
        var bytes = File.ReadAllBytes(ValueFiles("out").Single());
        using var reader = new BinaryReader(new MemoryStream(bytes));
        Assert.Equal("STAPCKPT\x02\0\0\0"u8.ToArray(), reader.ReadBytes(12));
        Assert.Contains($"\"key\":\"{reader.ReadString()}\"", Text("out/checkpoint/study.json"));
        Assert.Equal(
            ("physical", false, "", false, 1, 0),
            (
                reader.ReadString(),
                reader.ReadBoolean(),
                reader.ReadString(),
                reader.ReadBoolean(),
                reader.ReadInt32(),
                reader.ReadInt32()
            )
        );
        Assert.Contains(FormattableString.Invariant($",{10 * Math.Log10(reader.ReadDouble()):G10},"), Text("out/results.csv"));
        Assert.True(reader.ReadBoolean());
        Assert.Equal(SHA256.HashData(bytes[..^32]), reader.ReadBytes(100));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(100, 0)]
    [InlineData(int.MaxValue, 1)]
    public void A_cut_or_altered_value_file_is_computed_again(int length, byte flip)
    {
        Run("out").Succeeded();
        var (earlier, file) = (Published("out"), ValueFiles("out").Single());
        File.WriteAllBytes(
            file,
            [.. File.ReadAllBytes(file).Take(length).Select((value, at) => (byte)(at == 70 ? value ^ flip : value))]
        );
        Assert.Contains($"{file} was damaged", Run("out").Succeeded().Error);
        Assert.Equal(earlier, Published("out"));
    }

    [Theory]
    [InlineData("\"rows\":[", "")]
    [InlineData("\"layout\"", "\"other\"")]
    [InlineData("\"point\":0", "\"point\":9")]
    [InlineData("\"rows\":[", "\"rows\":[null,")]
    public void A_damaged_study_file_needs_overwrite_and_its_trials_are_kept(string part, string damage)
    {
        Run("out", "--shard", "1/1").Succeeded();
        Scratch.Write("out/checkpoint/study.json", Text("out/checkpoint/study.json").Replace(part, damage));
        Tool.Run("merge", Scratch["out"], "--out", Scratch["merged"]).Refused("study.json is damaged");
        Run("out").Refused("damaged checkpoint/study.json", "--overwrite");
        Assert.Contains("Resumed 14 of 14", Run("out", "--overwrite").Succeeded().Error);
    }

    [Fact]
    public void A_damaged_run_file_is_restored_by_running_again()
    {
        Run("out").Succeeded();
        var earlier = Published("out");
        Scratch.Write("out/run.json", "[");
        Tool.Run("report", Scratch["out"]).Refused("run.json", "cannot be read");
        Run("out").Succeeded();
        Assert.Equal(earlier, Published("out"));
    }

    [Theory]
    [InlineData("run.json")]
    [InlineData("checkpoint/study.json")]
    [InlineData("checkpoint/000002.bin")]
    public void A_later_format_is_neither_merged_nor_overwritten(string name)
    {
        Run("out", "--shard", "1/1").Succeeded();
        byte[] header = [.. "STAPCKPT\x03\0\0\0"u8];
        File.WriteAllBytes(
            Scratch[$"out/{name}"],
            name.EndsWith(".bin", StringComparison.Ordinal)
                ? [.. header, .. SHA256.HashData(header)]
                : """{ "format-version": 3 }"""u8.ToArray()
        );
        Run("out", "--shard", "1/1", "--overwrite").Refused(name, "format 3", "Update stap");
        Tool.Run("merge", Scratch["out"], "--out", Scratch["merged"]).Refused(name, "format 3");
    }

    private void CopyFormat1() => Fixture.CopyFolder(Repository.File("tests/Stap.Cli.Tests/Runs/Format1"), Scratch.Root);
}
