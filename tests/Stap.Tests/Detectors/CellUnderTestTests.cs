using Microsoft.Extensions.DependencyInjection;

namespace Stap.Tests.Detectors;

public sealed class CellUnderTestTests : IStapPlugin
{
    private const string Scene = "{ array: { type: ula, sensors: 2 }, pulses: 3, training: 12, clutter: { cnr-db: -10 } }";

    void IStapPlugin.Register(IServiceCollection services) =>
        services
            .AddComponent<IStapFilter, Indifferent>("indifferent", "Asks for the cell, and is the matched filter.")
            .AddComponent<IStapFilter, Cheat>("cheat", "Nulls the cell under test.");

    [Fact]
    public void Drawn_cells_give_the_true_sinr_and_cancelling_the_cell_gains_nothing()
    {
        var sinrs = Experiment
            .Parse(
                $"{{ trials: 40, scenario: {Scene}, algorithms: [matched, indifferent, cheat, optimum] }}",
                ComponentCatalog.Load().Add(this)
            )
            .Run()
            .Rows.ToDictionary(row => row.Algorithm, row => row.Value);

        Assert.Equal(sinrs["matched"], sinrs["indifferent"], 0.3);
        Assert.InRange(sinrs["cheat"], -1, 1);
        Assert.InRange(sinrs["optimum"], 1.5, 100);
    }

    private sealed class Indifferent : IStapFilter
    {
        public bool NeedsCellUnderTest => true;

        public TrainedFilter Train(TrainingData training) => look => new(training.Radar.Physical, training.Radar.Steering(look));
    }

    private sealed class Cheat : IStapFilter
    {
        public bool NeedsCellUnderTest => true;

        public TrainedFilter Train(TrainingData training) =>
            look =>
            {
                var (cell, steering) = (training.CellUnderTest.ToMatrix().Column(0).Normalize(2), training.Radar.Steering(look));
                return new(training.Radar.Physical, steering - (cell * cell.ConjugateDotProduct(steering)));
            };
    }
}
