using Microsoft.Extensions.DependencyInjection;
using Stap.Numerics;

namespace Stap.Tests.Simulation;

public class CompensationTests
{
    private const string Forward = "platform: { crab-deg: 90, range-m: 5200 }, range-cells: { spacing-m: 15 }";

    [Fact]
    public void The_ground_at_the_look_s_azimuth_is_moved_onto_that_of_the_cell_under_test()
    {
        var data = Fixture.Draw($"{{ {Forward}, array: planar, pulse-times: [0, 1.2, 2], training: 40 }}").Training();
        var (radar, platform, ranges) = (data.Radar, data.Knowledge.Measured, data.Ranges!);
        var ground = SplitMatrix.Create(radar.Dimension, data.Count, (row, cell) =>
            radar.Steering(radar.Ridge(platform with { ElevationDeg = ranges.ElevationDegAt(ranges.TrainingM[cell]) }, 25))[row]
        );
        var underTest = ground.SelectColumns(3);
        var filter = ComponentCatalog.Load().Add(new EchoPlugin()).Create<IStapFilter>("{ type: compensated, filter: echo }");

        var look = new AngleDoppler(0.1, radar.Ridge(platform, 25).Spatial);
        var design = filter.Train(data.WithSnapshots(ground).WithCellUnderTest(underTest).Select(39, 7))(look);

        Assert.True(filter.NeedsCellUnderTest);
        Close.Matrices((radar.Steering(radar.Ridge(platform, 25)) + underTest.ToVector()).ToColumnMatrix(), design.Weights);
    }

    [Fact]
    public void It_wins_back_most_of_what_range_dependence_costs_a_forward_looking_array()
    {
        const string Beam =
            "array: { type: ula, sensors: 8 }, transmit: { azimuth-deg: 0 }, clutter: { element-pattern: cosine }";
        var draw = Fixture.Draw($"{{ {Forward}, {Beam}, training: 200 }}");
        var best = draw.Evaluate("optimum").SinrDb();
        Assert.InRange(best - draw.Evaluate("lsmi").SinrDb(), 30, 60);
        Assert.InRange(best - draw.Evaluate("compensated").SinrDb(), 0, 8);
    }

    private sealed class EchoPlugin : IStapPlugin
    {
        public void Register(IServiceCollection services) => services.AddComponent<IStapFilter, Echo>("echo", "Shows its input.");
    }

    /// <summary>Its weights are its first snapshot plus the cell under test.</summary>
    private sealed class Echo : IStapFilter
    {
        public bool NeedsCellUnderTest => true;

        public TrainedFilter Train(TrainingData training) =>
            _ => new(training.Radar.Physical, (training.SplitSnapshots.SelectColumns(0) + training.CellUnderTest).ToVector());
    }
}
