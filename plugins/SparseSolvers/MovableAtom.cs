namespace Stap.Plugins.SparseSolvers;

/// <summary>An atom with its share of the measurements. It can leave the grid if its dictionary says where it lies.</summary>
internal sealed class MovableAtom
{
    // Central differences serve every domain and array. This is far below any resolution, and far above rounding.
    private const double Delta = 1e-5;

    // With one pulse or one sensor, the curvature along that axis is only rounding error.
    private const double Flat = -1e-12;

    private readonly SparseProblem problem;

    public MovableAtom(SparseProblem problem, int index, SplitMatrix residual)
    {
        this.problem = problem;
        (Location, Vector) = (problem.Dictionary.Location(index), problem.Dictionary.Atom(index));
        Echo = FitTo(residual);
    }

    public AngleDoppler? Location { get; private set; }

    public SplitMatrix Vector { get; private set; }

    /// <summary>The vector times its amplitude in each measurement.</summary>
    public SplitMatrix Echo { get; set; }

    /// <summary>Moves the atom and fits it again, with all others held. It returns the new residual, which is no larger.</summary>
    public SplitMatrix Refine(SplitMatrix residual, int steps)
    {
        var unexplained = residual + Echo;
        for (var step = 0; step < steps && problem.Domain is not null && Location is { } start; step++)
        {
            var here = Gain(Vector, unexplained);
            var to = NewtonStep(start, here, point => Gain(problem.Steering(point), unexplained));
            var moved = problem.Steering(to);
            if (!(Gain(moved, unexplained) > here))
            {
                break;
            }

            (Location, Vector) = (to, moved);
        }

        Echo = FitTo(unexplained);
        return unexplained.Add(Echo, -1);
    }

    /// <summary>
    /// The energy that an atom takes out of the data, as a logarithm: that is concave over a whole lobe, so that Newton's
    /// method also converges from a coarse grid.
    /// </summary>
    private static double Gain(SplitMatrix atom, SplitMatrix data) => Math.Log(data.AdjointTimes(atom).Energy() / atom.Energy());

    /// <summary>The peak of the gain's quadratic model, or where that has none, its peak along each axis that has one.</summary>
    private static AngleDoppler NewtonStep(AngleDoppler start, double here, Func<AngleDoppler, double> gain)
    {
        AngleDoppler Moved(double doppler, double spatial) =>
            start with { Doppler = start.Doppler + (doppler * Delta), Spatial = start.Spatial + (spatial * Delta) };
        double Rise(int doppler, int spatial) => gain(Moved(doppler, spatial)) - here;
        var (up, down, right, left) = (Rise(1, 0), Rise(-1, 0), Rise(0, 1), Rise(0, -1));
        var (slopeD, slopeS, bendD, bendS) = ((up - down) / 2, (right - left) / 2, up + down, right + left);
        var twist = Rise(1, 1) - up - right;
        var determinant = (bendD * bendS) - (twist * twist);

        return bendD < Flat && bendS < Flat && determinant > 0
            ? Moved(((twist * slopeS) - (bendS * slopeD)) / determinant, ((twist * slopeD) - (bendD * slopeS)) / determinant)
            : Moved(bendD < Flat ? -slopeD / bendD : 0, bendS < Flat ? -slopeS / bendS : 0);
    }

    private SplitMatrix FitTo(SplitMatrix data) => Vector.TimesAdjoint(data.AdjointTimes(Vector).Scale(1 / Vector.Energy()));
}
