using System.Numerics;
using Stap.Tests.Formats;

namespace Stap.Tests.Recordings;

public sealed class MemoryCubeTests : HealthTest
{
    private const string UnitNoise = "recording.noise-power=1";

    private static readonly IStapFilter Filter = Fixture.Catalog.Create<IStapFilter>("lsmi");

    [Fact]
    public void A_cube_in_memory_gives_the_scan_of_its_file_and_needs_its_buffer_no_longer()
    {
        var cube = Changed(Clean, (at, x) => at[2] == 3 ? 0 : x).Transposed(2, 0, 1);
        const string Axes = "recording.axes=[pulse, range, channel]";
        using var file = Recording.Open(Save(cube), Scratch.Write("setup.yaml", SoundSetup), Fixture.Catalog, Axes);

        using var memory = From(cube, Axes);
        Array.Clear(cube.Samples);
        memory.Read().SplitSnapshots.Scale(0);

        AssertOne(memory.Warnings, "pulse 4 is lost");
        Assert.Equal(file.Scan(Filter).Outputs(), memory.Scan(Filter).Outputs());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_next_cube_gives_its_own_scan_with_the_first_ones_radar_and_platform(bool check)
    {
        using var first = From(Clean, UnitNoise);
        using var alone = From(Sound(2), UnitNoise);
        first.Threads = 1;

        using var next = first.Next(Sound(2).Samples, check);

        Assert.Equal(alone.Scan(Filter).Outputs(), next.Scan(Filter).Outputs());
        Assert.Same(first.Read().Radar, next.Read().Radar);
        Assert.Same(first.Read().Knowledge, next.Read().Knowledge);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Advancing_gives_each_cubes_own_scan_and_a_refused_cube_changes_nothing(bool check)
    {
        using var first = From(Clean, UnitNoise);
        using var moving = From(Clean, UnitNoise);
        var lostPulse = Changed(Sound(4), (at, x) => at[2] == 3 ? 0 : x);
        var bad = Changed(Clean, (at, x) => at is [150, 1, 2] ? Complex.NaN : x);

        foreach (var cube in new[] { Sound(2), Sound(3), lostPulse, Sound(5), Sound(6) })
        {
            var earlier = moving.Scan(Filter);
            var outputs = earlier.Outputs().ToList();
            moving.Advance(cube.Samples, check);
            Assert.Throws<InputException>(() => moving.Advance(bad.Samples, check));

            using var next = first.Next(cube.Samples, check);
            Assert.Equal(next.Scan(Filter).Outputs(), moving.Scan(Filter).Outputs());
            Assert.Equal(next.Warnings, moving.Warnings);
            Assert.Equal(outputs, earlier.Outputs());
        }
    }

    [Theory]
    [InlineData("lsmi", "ca")]
    [InlineData("lsmi", "amf")]
    [InlineData("lsmi", "local")]
    [InlineData("vs-pc", "ca")]
    public void A_block_has_the_thresholds_that_each_of_its_cells_would_be_given_alone(string algorithm, string name)
    {
        using var recording = From(Clean, UnitNoise, "training-block=8", "scenario.training=60");
        var (filter, detector) = (Fixture.Catalog.Create<IStapFilter>(algorithm), Fixture.Catalog.Create<IDetector>(name));

        var shared = recording.Scan(filter, detector: detector).Outputs().ToList();

        Assert.Contains(shared, output => double.IsFinite(output.ThresholdDb));
        Assert.Equal(recording.Scan(filter, detector: new AskedInEveryCell(detector)).Outputs(), shared);
    }

    [Fact]
    public void Only_a_checked_cube_shows_new_damage_and_an_unchecked_one_keeps_the_first_ones_dead_channel()
    {
        using var first = From(Changed(Clean, (at, x) => at[1] == 1 ? 0 : x));
        var damaged = Changed(Sound(2), (at, x) => at[2] == 3 ? 0 : x).Samples;

        using Recording examined = first.Next(damaged), trusted = first.Next(damaged, check: false);

        AssertOne(examined.Warnings, "pulse 4 is lost");
        Assert.Empty(trusted.Warnings);
        Assert.Equal((6 * 7, 5 * 8), (examined.Read().Radar.Dimension, trusted.Read().Radar.Dimension));
    }

    [Fact]
    public void Bad_samples_and_shapes_are_refused()
    {
        using var first = From(Clean);
        var bad = Changed(Clean, (at, x) => at is [4, 1, 2] ? Complex.NaN : x);

        AssertRefused(() => first.Next(bad.Samples, check: false), "the cube in memory", "cell 5, pulse 3, channel 2 is NaN");
        AssertRefused(() => From(Clean, "scenario.pulses=9"), "scenario.pulses", "200 × 6 × 8");
        AssertRefused(() => From(Consecutive(Clean, Clean), ByCpi), "holds 2 CPIs", "Recording.Next");
        Assert.Contains("9600 samples, but 5", Assert.Throws<ArgumentException>(() => first.Next(new Complex[5])).Message);
    }

    private static Recording From(Cube cube, params string[] changes) =>
        Recording.FromSamples(cube.Samples, cube.Shape, SoundSetup, Fixture.Catalog, changes);

    private sealed class AskedInEveryCell(IDetector detector) : IDetector
    {
        public int Neighbours => detector.Neighbours;

        public double Threshold(CellTest test) => detector.Threshold(test);
    }
}
