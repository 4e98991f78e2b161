using System.Globalization;
using Stap.Cli.Commands;

namespace Stap.Cli.Tests;

public sealed class MemoryTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_quickstart_runs_in_200_megabytes_on_many_cores() =>
        RunIn(200, cores: 64, "run", "quickstart", "--set", "trials=2", "--out", folder["out"]).Succeeded();

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_detection_holds_its_cpi_only_once()
    {
        var data = Noise(cells: 24_000);

        // 98 MB of samples. An algorithm that is skipped leaves the reading and the checks.
        var outcome = RunIn(170, 1, "detect", data, "--setup", folder["setup.yaml"], "--out", folder["out"]).Succeeded();

        Assert.DoesNotContain("warning", outcome.Error);
        RunIn(80, 1, "detect", data, "--setup", folder["setup.yaml"], "--out", folder["out"])
            .Refused("one CPI needs 98 MB", "only 80 MB", "recording.channels");
    }

    [Fact]
    public void A_cube_that_cannot_fit_is_refused_before_it_is_drawn() =>
        RunIn(100, 1, "simulate", "--set", "cells=200000", "--out", folder["out"]).Refused("needs 691 MB", "fewer cells");

    [Fact]
    public void A_filter_refuses_a_size_before_the_simulator_runs_out_of_memory_for_it()
    {
        var experiment = folder.Write(
            "large.yaml",
            "{ trials: 1, algorithms: [robust-sbl], scenario: { array: { type: ula, sensors: 64 }, pulses: 64 } }"
        );

        RunIn(200, 1, "run", experiment, "--out", folder["out"]);

        Assert.Contains("skipped: 64 sensors and 64 pulses need about 1.4 GB", File.ReadAllText(folder["out/results.csv"]));
    }

    [Fact]
    public void A_full_heap_gives_the_cure_and_no_abort()
    {
        var outcome = RunIn(150, 1, "simulate", "--set", "cells=43000", "--out", folder["out"]);

        Assert.Equal(ExitCode.Failed, outcome.ExitCode);
        Assert.StartsWith("error: out of memory: 150 MB may be used here. Allow more", outcome.Error);
    }

    [Fact]
    public void A_full_heap_is_recognised_inside_other_faults()
    {
        var full = new InsufficientMemoryException();

        Assert.True(OutOfMemory.Caused(new AggregateException(new IOException(), new TypeInitializationException("T", full))));
        Assert.False(OutOfMemory.Caused(new AggregateException(new IOException("disk", new TimeoutException()))));
    }

    private static Outcome RunIn(int megabytes, int cores, params string[] args)
    {
        var command = Tool.Command(args);
        command.Environment["DOTNET_GCHeapHardLimit"] = (megabytes * 1_000_000).ToString("X", CultureInfo.InvariantCulture);
        command.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";
        return Tool.Run(command);
    }

    private string Noise(int cells)
    {
        const int BytesPerCell = 16 * 16 * 2 * sizeof(short);
        var bytes = new byte[cells * BytesPerCell];
        new Random(1).NextBytes(bytes);
        File.WriteAllBytes(folder["noise.bin"], bytes);
        folder.Write(
            "setup.yaml",
            $$"""
            recording: { raw: { shape: [{{cells}}, 16, 16], sample-type: int16 } }
            scenario: { array: { type: ula, sensors: 16 }, pulses: 16, platform: { speed-mps: 125, crab-deg: 0 } }
            algorithms: [optimum]
            maps: false
            """
        );
        return folder["noise.bin"];
    }
}
