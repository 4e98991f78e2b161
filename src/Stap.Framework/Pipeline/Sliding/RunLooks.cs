using System.Runtime.CompilerServices;

namespace Stap.Pipeline;

/// <summary>
/// Turns the covariance S = GGᴴ of a run of pulses into autoregressive weights for all looks at one angle. Its matrices have
/// a row for each look, so that a pulse is a range of columns. Use it from one thread.
/// </summary>
/// <remarks>
/// The looks are mixtures of as many vectors as a run has pulses, so only that basis meets G. Every later run of a
/// steering vector is the first one turned by its Doppler phase, so one solution serves them all.
/// </remarks>
internal sealed class RunLooks
{
    private readonly int sensors;
    private readonly int runs;
    private readonly SplitMatrix basis;
    private readonly SplitMatrix mixtures;
    private readonly SplitMatrix turn;
    private readonly SplitMatrix turnOfAllRuns;

    // The whitened basis twice: with the earlier pulses alone, which only the first run has, and with the last, which all share.
    private readonly SplitMatrix halves;
    private readonly SplitMatrix perLook;

    private RunLooks(Radar radar, int pulsesInRun, SplitMatrix spatial, IReadOnlyList<AngleDoppler> all, int[] places)
    {
        var looks = Array.ConvertAll(places, place => all[place]);
        Places = places;
        sensors = radar.Array.Count;
        runs = radar.Pulses - pulsesInRun + 1;
        basis = SplitMatrix.Identity(pulsesInRun).Kronecker(spatial).Adjoint();
        mixtures = SplitMatrix.Create(looks.Length, pulsesInRun, (look, pulse) => Turn(looks[look], pulse));
        turn = SplitMatrix.Create(looks.Length, sensors, (look, _) => Turn(looks[look], 1));
        turnOfAllRuns = SplitMatrix.Create(looks.Length, sensors, (look, _) => -Turn(looks[look], runs));
        halves = new(2 * pulsesInRun, basis.Columns);
        perLook = new(looks.Length, basis.Columns);
        Weights = new(looks.Length, radar.Dimension);
    }

    /// <summary>Where its looks are in the whole list.</summary>
    public int[] Places { get; }

    /// <summary>A row wᴴ for each look, from the latest <see cref="Design"/>.</summary>
    public SplitMatrix Weights { get; }

    /// <summary>One for each spatial steering vector among the looks.</summary>
    public static RunLooks[] ByAngle(Radar radar, int pulsesInRun, IReadOnlyList<AngleDoppler> looks) =>
        [
            .. Enumerable
                .Range(0, looks.Count)
                .GroupBy(place => radar.SpatialSteeringAt(looks[place]), SameNumbers.Comparer)
                .Select(angle => new RunLooks(radar, pulsesInRun, angle.Key, looks, [.. angle])),
        ];

    /// <summary>Sets the <see cref="Weights"/>, and returns each look's wᴴv.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Design(CholeskyFactor run)
    {
        var (pulses, lastPulse) = (basis.Rows, basis.Columns - sensors);
        var whitened = halves.Clear().All.Slice(0, pulses, 0, basis.Columns);
        whitened.Set(basis.All);
        run.DivideByAdjoint(whitened);
        perLook.All.SetProduct(mixtures.All, whitened);
        perLook.All.ColumnRange(lastPulse, sensors).Scale(Math.Sqrt(runs));
        var gains = perLook.RowEnergies();

        for (var column = lastPulse; column < basis.Columns; column++)
        {
            halves.CopyRun(pulses, column, halves, 0, column, pulses);
            halves.Real(column)[..pulses].Clear();
            halves.Imaginary(column)[..pulses].Clear();
        }

        run.Divide(halves);
        perLook.All.SetProduct(mixtures.All, halves.All.From(pulses));
        SumOverRuns();
        Weights.All.ColumnRange(0, lastPulse).AddProduct(mixtures.All, halves.All);
        return gains;
    }

    private static Complex Turn(AngleDoppler look, int pulses)
    {
        var (sine, cosine) = double.SinCosPi(2 * look.Doppler * pulses);
        return new(cosine, -sine);
    }

    /// <summary>Sets the weights to the sum of one run's, moved to every start and turned by the look's phase there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOverRuns()
    {
        Block weights = Weights.Clear().All.Stacked(sensors),
            run = perLook.All.Stacked(sensors);
        weights.ColumnRange(0, run.Columns).Set(run);
        for (var pulse = 1; pulse < weights.Columns; pulse++)
        {
            weights.Column(pulse).AddElementProducts(turn.All.Stacked(sensors), weights.Column(pulse - 1), conjugate: false);
            if (pulse >= runs)
            {
                weights.Column(pulse).AddElementProducts(turnOfAllRuns.All.Stacked(sensors), run.Column(pulse - runs), false);
            }
        }
    }
}
