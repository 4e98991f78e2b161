namespace Stap.Plugins.RidgeSbl;

/// <summary>A sparse method that first fits what no ridge atom can: jammers, and on request the channels' gains.</summary>
internal sealed class RidgeSblFilter(RidgeSblFilter.Options options) : IStapFilter
{
    // Each pass fits the array against the clutter that the one before learned. One pass loses about 1.1 dB, three 0.3 dB.
    private const int CalibrationPasses = 3;
    private const int StepsPerPass = 10;

    public TrainedFilter Train(TrainingData training)
    {
        var (radar, plain) = (training.Radar, new SparseMethod(options).Train(training));
        var shared = new Lazy<TrainedFilter>(() => Learn(training, new SplitMatrix(radar.Dimension, 0)));
        return target =>
        {
            if (options.Domain.Component.DomainFor(radar, target) != radar.Physical)
            {
                return options.Calibrate || options.ProtectTarget
                    ? throw new NotApplicableException("calibrate and protect-target need the physical domain")
                    : plain(target);
            }

            return (options.ProtectTarget ? Learn(training, radar.Physical.SplitSteering(target)) : shared.Value)(target);
        };
    }

    private TrainedFilter Learn(TrainingData training, SplitMatrix protectedAtoms)
    {
        var radar = training.Radar;
        var ridge = options.Dictionary.Component.Build(radar.Physical, training.Knowledge);
        var ground = ExtendedDictionary.Of(ridge, protectedAtoms);
        var array = new ArrayModel(training);
        var clutter = PriorOnly.EqualPowers(ground, training.SplitSnapshots.Energy() / (training.Count * radar.Dimension));
        SparseSolution solution;
        if (options.Calibrate)
        {
            for (var pass = 1; ; pass++)
            {
                array.Refine(clutter, StepsPerPass, fitGains: true);
                solution = Solve(array.Corrected());
                if (pass == CalibrationPasses)
                {
                    break;
                }

                clutter = ground.Covariance([.. solution.Powers.Take(ground.Count)]);
            }
        }
        else
        {
            array.FindJammers(clutter, CalibrationPasses * StepsPerPass);
            solution = Solve(training);
        }

        if (ground.Count > ridge.Count)
        {
            double[] interference =
            [
                .. solution.Powers.Select((power, atom) => atom >= ridge.Count && atom < ground.Count ? 0 : power),
            ];
            solution = SparseSolution.FromPowers(solution.Problem, interference, solution.Iterations, solution.Converged);
        }

        var weigh = options.Weights.Component.Prepare(solution, radar.Physical);
        return target => new(radar.Physical, array.ForRawData(weigh(radar.Steering(target))).ToVector()) { Solution = solution };

        SparseSolution Solve(TrainingData data) =>
            options.Solver.Component.Solve(
                SparseProblem.In(radar.Physical, ExtendedDictionary.Of(ground, array.JammerAtoms()), data, options.Rank.Component)
            );
    }

    internal sealed record Options()
        : SparseMethodOptions(domain: "physical", dictionary: "ridge", solver: "sbl", rank: "robust", weights: "mvdr")
    {
        [Description("Whether to estimate each channel's gain and phase from the clutter.")]
        public bool Calibrate { get; init; }

        [Description(
            "Whether the target gets its own atom, so that its echoes in the training cells are not taken for clutter. "
                + "Each target is then solved anew."
        )]
        public bool ProtectTarget { get; init; }
    }
}
