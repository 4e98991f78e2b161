using System.Numerics;

namespace Stap.Tests.Recordings;

public sealed class RidgeHealthTests : HealthTest
{
    private static readonly int[] Coprime = [0, 2, 3, 4, 6, 9];

    [Theory]
    [InlineData("reversed", "125.0 m/s and a crab angle of (-?180.0|-?179.9)°")]
    [InlineData("faster", @"fits 13[78]\.\d m/s")]
    public void A_given_ridge_that_is_not_in_the_data_is_named_beside_the_fitted_one(string fault, string fitted)
    {
        var cube =
            fault == "faster" ? Sound(1, slope: 1.1) : Changed(Clean, (at, _) => Clean[at[0], Channels - 1 - at[1], at[2]]);

        var warnings = Check(cube, GivenRidge);

        AssertOne(warnings, "given ridge", "not in the data", "channel order", "conjugate", "sign of the crab angle");
        Assert.Matches(fitted, warnings[0]);
    }

    [Fact]
    public void A_ridge_inside_the_error_ranges_and_errors_of_calibration_get_no_warning()
    {
        Assert.Empty(Check(Sound(1, slope: 1.1), GivenRidge, "scenario.knowledge.speed-error-mps=13"));
        Assert.Empty(Check(Sound(1, slope: 0), "scenario.platform={ speed-mps: 0, crab-deg: 0 }"));
        Assert.Empty(
            Check(Changed(Clean, (at, x) => x * Complex.FromPolarCoordinates(1, 0.1 * Math.Sin(5 * at[1]))), GivenRidge)
        );
    }

    [Fact]
    public void An_assumed_array_is_named_if_a_uniform_one_fits_better()
    {
        AssertOne(Check(Clean, "scenario.array=null"), "coprime array was assumed", "uniform array fits better, with 125.0 m/s");
        Assert.Empty(Check(Sound(1, positions: Coprime), "scenario.array=null"));
    }

    [Theory]
    [InlineData(0, 2, 3, 4, 6, 9)]
    [InlineData(0, 1, 3, 2, 4, 5)]
    public void Clutter_on_no_ridge_of_the_given_array_gets_a_warning(params int[] positions) =>
        AssertOne(Check(Sound(1, positions: positions), GivenRidge), "scenario.array does not suit the data", "order");

    [Fact]
    public void A_planar_array_keeps_its_points_when_a_channel_is_left_out_and_its_ridge_is_checked()
    {
        // Level clutter reaches both rows alike, so each channel of the upper row differs from the one below only by its noise.
        const string Planar = "scenario.array={ type: planar, columns: 3, rows: 2 }";
        var cube = Sound(
            1,
            points: [.. Enumerable.Range(0, Channels).Select(channel => new SensorPoint(channel % 3, 0, channel / 3))]
        );
        var damaged = Changed(cube, (at, x) => at[1] == 1 ? 0 : x);

        Assert.Empty(Check(cube, Planar, GivenRidge));
        AssertOne(Check(cube, Planar, "scenario.platform={ speed-mps: 125, crab-deg: 180 }"), "given ridge", "not in the data");
        AssertOne(Check(cube, GivenRidge), "scenario.array does not suit the data");
        AssertOne(Check(damaged, Planar, GivenRidge), "channel 2 is dead");
        Assert.Equal(
            [new(0, 0, 0), new(2, 0, 0), new(0, 0, 1), new(1, 0, 1), new(2, 0, 1)],
            Read(damaged, [0], Planar)[0].Radar.Array.Points
        );
        AssertFindsOnlyTheTarget(Detect(Save(damaged), SoundSetup, Planar));
    }

    [Theory]
    [InlineData("pulse-times: [0, 1.1, 2, 3.1, 4, 5.1, 6, 7.1]")]
    [InlineData("pulse-times: [0, 1.13, 2.05, 3.31, 4.2, 5.47, 6.3, 7.52]")]
    [InlineData("pulse-times: { type: coprime, n1: 2, n2: 3 }")]
    [InlineData("array: { type: planar, columns: 4, rows: 2 }, pulses: 8")]
    public void The_noise_and_the_ridge_of_other_radars_are_found_with_no_warning(string radar)
    {
        var (cube, setup) = Simulate($"scenario: {{ {radar}, platform: {{ speed-mps: 180, crab-deg: 20 }} }}");

        var found = Detect(
            cube,
            setup,
            "algorithms=[matched]",
            "maps=false",
            "scenario.target.doppler=0.25",
            "scenario.platform={ speed-mps: [], crab-deg: [] }",
            "recording.noise-power=null"
        );

        Assert.Empty(found.Manifest.Warnings);
        Assert.InRange(found.Summary.Recording.NoisePower, 0.7, 1.4);
        Assert.Equal(180, found.Summary.Recording.Platform.SpeedMps, 2.0);
        Assert.Equal(20, found.Summary.Recording.Platform.CrabDeg, 1.0);
    }
}
