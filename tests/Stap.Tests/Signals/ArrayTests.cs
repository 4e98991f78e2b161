using CsCheck;

namespace Stap.Tests.Signals;

public class ArrayTests
{
    [Theory]
    [InlineData("{ type: ula, sensors: 4 }", new[] { 0, 1, 2, 3 }, 7, 4)]
    [InlineData("coprime", new[] { 0, 2, 3, 4, 6, 9 }, 17, 8)]
    [InlineData("{ type: coprime, n1: 3, n2: 5 }", new[] { 0, 3, 5, 6, 9, 10, 12, 15, 20, 25 }, 43, 18)]
    [InlineData("{ type: nested, n1: 3, n2: 3 }", new[] { 0, 1, 2, 3, 7, 11 }, 23, 12)]
    [InlineData("{ type: custom, positions: [5, -1, 0, 3] }", new[] { 6, 0, 1, 4 }, 13, 7)]
    public void Arrays_have_the_positions_and_lags_worked_out_on_paper(string geometry, int[] positions, int lags, int contiguous)
    {
        var array = new SensorArray(Fixture.Catalog.Create<IArrayGeometry>(geometry).Positions);
        Assert.Equal(positions, array.Positions);
        Assert.Equal((lags, contiguous), (array.Lags.Count, array.ContiguousLags));
        Assert.Equal(positions.Length * positions.Length, array.LagWeights.Sum());
    }

    [Fact]
    public void The_equivalent_aperture_is_the_sum_of_the_small_sorted_gaps() =>
        Gen.Select(
                Gen.Int[0, 40].HashSet[1, 8],
                Gen.Int[1, 30],
                Gen.OneOf(Gen.Double[-3, 3], Gen.Double[-50, 50], Gen.Int[-12, 12].Select(halves => halves / 2.0)),
                Gen.OneOf(Gen.Double[0.5, 2], Gen.Const(1.0))
            )
            .ForAll(400, each =>
            {
                var (positions, pulses, slope, nyquist) = each;
                var places = positions
                    .SelectMany(_ => Enumerable.Range(0, pulses), (position, pulse) => position + (slope * pulse))
                    .Order()
                    .ToList();
                var expected = places
                    .Zip(places.Skip(1), (left, right) => right - left)
                    .Where(gap => gap <= nyquist + 1e-9)
                    .Sum();
                Assert.Equal(expected, new Radar(new(positions), pulses).EquivalentAperture(slope, nyquist), 1e-9);
            });

    [Fact]
    public void The_ridge_follows_crab_and_elevation()
    {
        // 8 km at 4 km of height is 30° below the horizon.
        var truth = Fixture.Draw("{ platform: { crab-deg: 60, range-m: 8000 } }").Truth;
        var point = truth.Radar.Ridge(truth.Platform, 30);
        Assert.Equal(0.5 * Math.Sqrt(0.75), point.Doppler, 1e-14);
        Assert.Equal(0.25 * Math.Sqrt(0.75), point.Spatial, 1e-14);
    }

    [Theory]
    [InlineData(126.9, 0.9, true)]
    [InlineData(127.1, 0, false)]
    [InlineData(125, -1.1, false)]
    [InlineData(125, 359.5, true)]
    public void Knowledge_is_kept_while_measurements_stay_inside_its_ranges(double speed, double crab, bool kept)
    {
        PriorKnowledge held = new(new(125), 2, 1),
            next = new(new(speed, crab), 2, 1);
        Assert.Same(kept ? held : next, held.KeepOrReplace(next));
    }
}
