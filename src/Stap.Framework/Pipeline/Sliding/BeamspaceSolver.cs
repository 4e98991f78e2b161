using System.Runtime.CompilerServices;
using Space = Stap.Pipeline.BeamBank.Space;

namespace Stap.Pipeline;

/// <summary>Loaded SMI in many beamspaces: small ones side by side in the vector lanes, large ones in turn.</summary>
internal static class BeamspaceSolver
{
    public static Func<AngleDoppler, SplitMatrix> Design(TrainingData training, IBeamspace beams, double loading)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(loading);
        var announced = new Lazy<BeamBank>(() => BeamBank.For(training.Radar, beams, training.Looks));
        (Space Space, SplitMatrix? Weights)[]? together = null;
        return look =>
        {
            var (space, weights) = announced.Value.PlaceOf(look) is { } place
                ? (together ??= Solve(announced.Value, training, loading))[place]
                : Solve(BeamBank.For(training.Radar, beams, [look]), training, loading)[0];
            return space.Expand(weights ?? throw new ArithmeticException("The loaded covariance is not positive definite."));
        };
    }

    public static void Filter(Stretch stretch, IBeamspace beams, double loading)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(loading);
        Visit(
            BeamBank.For(stretch.Cells.Radar, beams, stretch.Cells.Looks),
            stretch.Cells.InPlace,
            small: (systems, spaces) => Slide(stretch, systems, spaces, loading),
            large: (space, cells) =>
                stretch.FilterByInverse(
                    loading,
                    cells,
                    SplitMatrix.Create(cells.Rows, space.Looks.Length, (row, look) => space.Steering[look][row, 0]),
                    space.Looks
                )
        );
    }

    /// <summary>Each look's weights in its own space, or null where the factorisation fails.</summary>
    private static (Space, SplitMatrix?)[] Solve(BeamBank bank, TrainingData training, double loading)
    {
        var solved = new (Space, SplitMatrix?)[bank.Count];
        int[] all = [.. Enumerable.Range(0, training.Count)];
        Visit(bank, training.InPlace, SideBySide, Alone);
        return solved;

        void SideBySide(LaneSystems systems, List<Space> spaces)
        {
            systems.Start(all, all.Length * loading);
            foreach (var (turn, sides) in RightSides(systems, spaces).Index())
            {
                systems.Solve(sides);
                foreach (var (lane, space) in spaces.Index().Where(each => turn < each.Item.Looks.Length))
                {
                    var weights = systems.Solution(lane).Scale(all.Length);
                    solved[space.Looks[turn]] = (space, double.IsFinite(systems.Gains[lane]) ? weights : null);
                }
            }
        }

        void Alone(Space space, SplitMatrix cells)
        {
            var factor = CholeskyFactor.IfDefinite(cells.Gram(1.0 / all.Length), loading);
            foreach (var (look, steering) in space.Looks.Zip(space.Steering))
            {
                solved[look] = (space, factor?.Solve(steering));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Slide(Stretch stretch, LaneSystems systems, List<Space> spaces, double loading)
    {
        var sides = RightSides(systems, spaces);

        // Beams that all but null a look leave its verdict to the host.
        var faint = 1e-18 * stretch.Cells.Radar.Dimension;
        bool[][] passes = [.. spaces.Select(space => Array.ConvertAll(space.Steering, steering => steering.Energy() > faint))];
        for (var index = 0; index < stretch.Windows; index++)
        {
            var window = stretch.Layout[index];
            systems.MoveTo(window, window.Training.Length * loading);
            for (var turn = 0; turn < sides.Length; turn++)
            {
                systems.Solve(sides[turn]);
                systems.Apply(window.Filtered);
                for (var lane = 0; lane < passes.Length; lane++)
                {
                    if (turn < passes[lane].Length && passes[lane][turn])
                    {
                        stretch.Set(index, spaces[lane].Looks[turn], systems.Outputs(lane), systems.Gains[lane]);
                    }
                }
            }
        }
    }

    /// <summary>Looks with the same beams share a lane and its factor, and take turns.</summary>
    private static double[][] RightSides(LaneSystems systems, List<Space> spaces) =>
        [
            .. Enumerable
                .Range(0, spaces.Max(space => space.Looks.Length))
                .Select(turn => systems.RightSides(spaces.Select(space => space.Steering.ElementAtOrDefault(turn)))),
        ];

    /// <summary>Hands on small spaces of one size in full lanes, and each large one with its cells BᴴX.</summary>
    private static void Visit(
        BeamBank bank,
        ChosenColumns cells,
        Action<LaneSystems, List<Space>> small,
        Action<Space, SplitMatrix> large
    )
    {
        LaneSystems? systems = null;
        List<(Space Space, SplitMatrix Adjoints)> waiting = [];
        foreach (var (space, adjoints) in bank.Transform(cells))
        {
            var size = space.Columns.Length;
            if (size > LaneSystems.LargestSize)
            {
                large(space, adjoints.SelectColumns(space.Columns).Adjoint());
                continue;
            }

            if (size != systems?.Size || waiting.Count == systems.Lanes)
            {
                Flush();
                systems = size == systems?.Size ? systems : new(size, cells.Places.Length);
            }

            waiting.Add((space, adjoints));
        }

        Flush();

        void Flush()
        {
            if (waiting.Count > 0)
            {
                systems!.SetCells([.. waiting.Select(each => (each.Adjoints, each.Space.Columns))]);
                small(systems, waiting.ConvertAll(each => each.Space));
                waiting.Clear();
            }
        }
    }
}
