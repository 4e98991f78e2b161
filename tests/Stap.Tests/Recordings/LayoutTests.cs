using Stap.Files;
using Stap.Tests.Formats;

namespace Stap.Tests.Recordings;

public sealed class LayoutTests : DetectionTest
{
    private static readonly string[] AxisNames = ["range", "channel", "pulse", "cpi"];

    [Fact]
    public void One_cube_in_every_format_gives_the_same_profile()
    {
        var cube = SmallCube();
        var expected = Detect(Save(cube), SmallSetup).Profile;

        Assert.Equal(21, expected.Count('\n'.Equals));
        Assert.All(
            CubeFormat.All.Where(format => format.Type is SampleType.Int16 or SampleType.Single or SampleType.Double),
            format =>
            {
                string[] changes = format.Container switch
                {
                    Container.Mat4 => ["recording.axes=[range*channel, pulse]"],
                    Container.Raw =>
                    [
                        $"recording.raw={{ shape: [20, 3, 4], sample-type: {format.Type}, byte-order: {format.ByteOrder}, "
                            + $"memory-order: {format.MemoryOrder}, header-bytes: {CubeFormat.RawHeaderBytes} }}",
                    ],
                    _ => [],
                };
                Assert.Equal(expected, Detect(Save(cube, format), SmallSetup, changes).Profile);
            }
        );
    }

    [Fact]
    public void Every_order_of_four_axes_gives_the_same_profile_whether_they_are_apart_or_joined()
    {
        var cube = SmallCube(2);
        var expected = Detect(Save(cube), SmallSetup, "recording.axes=[range, channel, pulse, cpi]").Profile;
        var orders = Enumerable
            .Range(0, 256)
            .Select(n => new[] { n & 3, (n >> 2) & 3, (n >> 4) & 3, n >> 6 })
            .Where(order => order.Distinct().Count() == 4);

        Assert.Equal(41, expected.Count('\n'.Equals));
        Assert.All(orders, order =>
        {
            var (turned, names) = (cube.Transposed(order), Array.ConvertAll(order, axis => AxisNames[axis]));
            var matrix = Save(turned, new(Container.Mat4));
            Assert.Equal(expected, Detect(Save(turned), SmallSetup, $"recording.axes=[{string.Join(", ", names)}]").Profile);
            Assert.Equal(
                expected,
                Detect(
                    matrix,
                    SmallSetup,
                    $"recording.axes=[{string.Join('*', names[..3])}, {names[3]}]",
                    "recording.cells=20"
                ).Profile
            );
        });
    }

    [Fact]
    public void A_list_of_variables_is_read_as_consecutive_cpis()
    {
        var cube = SmallCube(2);
        var apart = Save([
            .. Enumerable
                .Range(0, 2)
                .Select(cpi => new NamedArray(
                    $"cpi{cpi + 1}",
                    [20, 3, 4],
                    Cube.Of([20, 3, 4], at => cube[[.. at, cpi]]).Samples
                )),
        ]);

        Assert.Equal(
            Detect(Save(cube), SmallSetup, "recording.axes=[range, channel, pulse, cpi]").Profile,
            Detect(apart, SmallSetup, "recording.variable=[cpi1, cpi2]").Profile
        );
        AssertRefused(() => Detect(apart, SmallSetup), "recording.variable", "[cpi1, cpi2]");
    }

    [Fact]
    public void The_one_variable_that_fits_needs_no_name()
    {
        var cube = SmallCube();
        var file = Save(new NamedArray("calibration", [240], cube.Samples), new NamedArray("echoes", cube.Shape, cube.Samples));

        Assert.Equal(Detect(Save(cube), SmallSetup).Profile, Detect(file, SmallSetup).Profile);
    }

    [Fact]
    public void Channels_thin_the_array_and_keep_their_positions()
    {
        var cube = SmallCube();
        var outer = Save(Cube.Of([20, 2, 4], at => cube[at[0], 2 * at[1], at[2]]));

        Assert.Equal(
            Detect(outer, SmallSetup, "scenario.array={ type: custom, positions: [0, 2] }").Profile,
            Detect(Save(cube), SmallSetup, "recording.channels=[1, 3]").Profile
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_dead_channel_gives_a_warning_and_the_result_of_the_others(double gain)
    {
        var cube = SmallCube();

        var found = Detect(Save(Cube.Of(cube.Shape, at => cube[at] * (at[1] == 1 ? gain : 1))), SmallSetup);

        Assert.Contains(found.Manifest.Warnings, warning => warning.Contains("channel 2 is dead"));
        Assert.Equal(Detect(Save(cube), SmallSetup, "recording.channels=[1, 3]").Profile, found.Profile);
    }

    [Theory]
    [InlineData("scenario.pulses=5", "scenario.pulses", "20 × 3 × 4", "axis 3")]
    [InlineData("scenario.array.sensors=4", "scenario.array", "line 3", "axis 2")]
    [InlineData("recording.axes=[pulse*range, channel]", "recording.axes", "needs 3 axes")]
    [InlineData("recording.axes=[range, chanel, pulse]", "Did you mean 'channel'")]
    [InlineData("recording.axes=[range, pulse]", "'channel' is missing")]
    [InlineData("recording.axes=[range, range*channel, pulse]", "'range' is repeated")]
    [InlineData("recording.axes=[cpi*range, channel, pulse]", "recording.cells")]
    [InlineData("recording.channels=[1, 4]", "only 3 elements")]
    [InlineData("recording.channels=[0, 1]", "at least 1")]
    [InlineData("recording.channels=[2, 2]", "repeated")]
    [InlineData("recording.variable=cube", "no such variable", "data")]
    [InlineData("recording.raw={ shape: [20, 3, 4], sample-type: int12 }", "Did you mean 'int16'")]
    [InlineData("recording.chirp={ duration-us: 21, bandwidth-mhz: 1, sample-rate-mhz: 1 }", "21 samples long")]
    [InlineData("recording.chirp={ duration-us: 1e-4, bandwidth-mhz: 1, sample-rate-mhz: 1 }", "microseconds")]
    [InlineData("recording.chirp={ duration-us: 5, bandwidth-mhz: 500, sample-rate-mhz: 1 }", "alias")]
    [InlineData("scenario.training=18", "need 21 range cells")]
    [InlineData("scenario.platform.speed-mps=[125, 126]", "2 values for the 1 CPIs")]
    [InlineData("scenario.target.doppler={ from: 0, to: 1, points: 10001 }", "limit of 10000")]
    [InlineData("scenario.target.spatial=[]", "no direction")]
    public void A_setup_that_disagrees_with_the_file_is_refused_by_key(string change, params string[] parts) =>
        AssertRefused(() => Detect(Save(SmallCube()), SmallSetup, change), parts);

    [Fact]
    public void A_nan_in_the_last_cpi_is_refused_by_place_before_anything_is_written()
    {
        var cube = SmallCube(2);
        var spoilt = Save(Cube.Of(cube.Shape, at => at is [6, 1, 2, 1] ? double.NaN : cube[at]));

        AssertRefused(
            () => Detect(spoilt, SmallSetup, "recording.axes=[range, channel, pulse, cpi]"),
            "CPI 2, cell 7, pulse 3, channel 2",
            "NaN",
            "blank the whole range cell"
        );
        Assert.Empty(Directory.GetDirectories(Scratch.Root));
    }

    [Fact]
    public void A_cube_of_zeros_is_refused() =>
        AssertRefused(() => Detect(Save(Cube.Of([20, 3, 4], _ => 0)), SmallSetup), "all samples of CPI 1 are zero");
}
