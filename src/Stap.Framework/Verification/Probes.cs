using Stap.Conformance;
using Stap.Hosting;
using Stap.Sinks;

namespace Stap.Verification;

/// <summary>How each contract is called, and what its results must satisfy.</summary>
internal static class Probes
{
    private const double UsualSpacingM = 0.0625;

    // An output is a power in the first, and has either sign in the second.
    private static readonly DomainKind[] OnCells = [DomainKind.Physical, DomainKind.Virtual];

    public static IReadOnlyList<Probe> For(ComponentInfo info, IReadOnlyList<Specimen> specimens)
    {
        return info.Contract.Name switch
        {
            nameof(IStapFilter) => InEachScenario(Filter),
            nameof(IDomainSelector) => InEachScenario((specimen, _) => Selector(specimen)),
            nameof(IDictionaryBuilder) => InEachDomain(Dictionary),
            nameof(ISparseSolver) => InEachDomain(Solver),
            nameof(IClutterRankEstimator) => InEachScenario(Rank),
            nameof(IWeightRule) => InEachDomain(WeightRule),
            nameof(IArrayGeometry) => [new("its positions", _ => Call.To<IArrayGeometry>(Positions))],
            nameof(IClutterModel) => InEachScenario(Clutter),
            nameof(ITrainingSelector) => InEachScenario(CellProbes.Selection),
            nameof(IDetector) => InDomains(OnCells, CellProbes.Detector),
            _ when info.Implementation == typeof(FalseAlarmMetric) => OverCells(),
            _ when info.Implementation == typeof(ResidualMetric) => [.. InDomains([DomainKind.Physical], Metric), .. OverCells()],
            _ => InEachDomain(Metric),
        };

        Probe[] InEachScenario(Func<Specimen, int, Call> prepare) =>
            [.. specimens.Select(specimen => new Probe(specimen.Name, trial => prepare(specimen, trial)))];

        Probe[] InEachDomain(Func<Specimen, Domain, int, Call> prepare) => InDomains(Enum.GetValues<DomainKind>(), prepare);

        Probe[] OverCells() =>
            [.. InDomains(OnCells, CellProbes.Metric).Select(probe => probe with { Name = $"{probe.Name}, over cells" })];

        Probe[] InDomains(DomainKind[] kinds, Func<Specimen, Domain, int, Call> prepare) =>
            [
                .. from specimen in specimens
                from kind in kinds
                select new Probe($"{specimen.Name}, {Names.KeyOf(kind.ToString())} domain", trial =>
                    prepare(specimen, specimen.DomainOf(kind), trial)
                ),
            ];
    }

    public static SplitMatrix[] DataOf(TrainingData training) =>
        [training.SplitSnapshots, training.SplitCovariance, training.Snapshots, training.Covariance];

    public static void Require(bool condition, string breach)
    {
        if (!condition)
        {
            throw new ContractException(breach);
        }
    }

    private static Call Filter(Specimen specimen, int trial)
    {
        var (draw, training) = specimen.Draw(trial);

        // The second target comes unannounced, which a filter must allow.
        training.Looks = [new(0.37, -0.2), specimen.Target];
        var withCell = training.WithCellUnderTest(specimen.CellUnderTest(trial));
        return Call.To<IStapFilter>(
            filter =>
            {
                var given = filter.NeedsCellUnderTest ? withCell : training;
                var trained = filter.TrainOn(given, draw.Truth);
                Evaluation[] designs = [.. specimen.Looks.Select(look => new Evaluation(draw.Truth, given, trained, look))];
                Require(
                    designs[0].Design.Covariance is not { } covariance || covariance()?.Lower.Rows == specimen.Radar.Dimension,
                    "the filter's Covariance does not have one row for each sensor and pulse"
                );
                return new Weightings(designs) { SawTheCell = filter.NeedsCellUnderTest };
            },
            () => [.. DataOf(training), .. DataOf(withCell), withCell.CellUnderTest]
        ) with
        {
            Compare = filter => CellProbes.SlidingAgainstTraining((IStapFilter)filter, specimen, trial),
        };
    }

    private static Call Selector(Specimen specimen) =>
        Call.To<IDomainSelector>(selector =>
        {
            var domain = selector.DomainFor(specimen.Radar, specimen.Target);
            Require(domain?.Source == specimen.Radar, "the selector returned no domain of the radar that it was given");
            return new ChosenDomain(domain!, specimen.Target);
        });

    private static Call Dictionary(Specimen specimen, Domain domain, int trial)
    {
        var (_, training) = specimen.Draw(trial);
        var steering = domain.SplitSteering(specimen.Target);
        return Call.To<IDictionaryBuilder>(builder =>
        {
            // The problem's constructor checks the number and the length of the atoms.
            var dictionary = new SparseProblem(
                builder.Build(domain, training.Knowledge.Fresh()),
                steering,
                noisePower: 1,
                rank: 1
            ).Dictionary;
            var correlations = dictionary.Correlate(steering);
            Require(
                (correlations.Rows, correlations.Columns) == (dictionary.Count, 1),
                "Correlate did not return one row for each atom"
            );
            var sum = dictionary.Apply(correlations);
            Require((sum.Rows, sum.Columns) == (domain.Dimension, 1), "Apply did not return one row for each dimension");
            return new Atoms(dictionary, correlations, sum);
        });
    }

    private static Call Solver(Specimen specimen, Domain domain, int trial)
    {
        var problem = StandIns.Problem(domain, specimen.Draw(trial).Training);
        return Call.To<ISparseSolver>(
            solver =>
            {
                var solution = solver.Solve(problem);
                Require(solution?.Solves(problem) == true, "the solver returned no solution of the problem that it was given");
                return new Solved(solution!);
            },
            () => [problem.RawMeasurements, problem.SplitMeasurements, problem.Measurements]
        );
    }

    private static Call Rank(Specimen specimen, int trial)
    {
        var (_, training) = specimen.Draw(trial);
        return Call.To<IClutterRankEstimator>(
            estimator =>
                estimator.Estimate(training) is var rank && rank < 0
                    ? throw new ContractException($"the rank estimator returned {ScalarSetting.Spell(rank)}, which is below zero")
                    : new Estimate(rank),
            () => DataOf(training)
        );
    }

    private static Call WeightRule(Specimen specimen, Domain domain, int trial)
    {
        var (draw, training) = specimen.Draw(trial);
        var clutter = StandIns.Solution(domain, training);
        var steering = domain.Steering(specimen.Target);
        return Call.To<IWeightRule>(
            rule => new Weightings([
                new(draw.Truth, training, _ => new(domain, rule.Prepare(clutter, domain)(steering)), specimen.Target),
            ]),
            () =>
                [
                    steering,
                    SplitMatrix.RealColumn([.. clutter.Powers]),
                    clutter.Subspace.Basis(),
                    clutter.Problem.SplitMeasurements,
                ]
        );
    }

    private static Geometry Positions(IArrayGeometry array)
    {
        const string Breach = "the array has no sensor, or two at one position";
        if (array is not IArrayGeometry3D solid)
        {
            var positions = array.Positions;
            Require(positions is { Count: > 0 } && positions.Distinct().Count() == positions.Count, Breach);
            return new(new(positions));
        }

        var points = solid.Points(UsualSpacingM);
        Require(points is { Count: > 0 } && SensorArray.FirstTwins(points) is null, Breach);
        return points.All(point => double.IsFinite(point.X + point.Y + point.Z))
            ? new(SensorArray.FromPoints(points))
            : throw new ContractException("a sensor's coordinate is NaN or infinite") { IsNotFinite = true };
    }

    private static Call Clutter(Specimen specimen, int trial)
    {
        var platform = specimen.Draw(trial).Draw.Truth.Platform;
        return Call.To<IClutterModel>(model =>
        {
            var scatterers = model.Scatterers(specimen.Radar, platform);
            var random = new RandomStream(trial);
            Require(scatterers is not null, "the clutter model returned no list of scatterers");
            var ground = new Ground(scatterers!, [.. Enumerable.Range(0, 4).Select(_ => model.CellPower(random))]);
            Require(
                !ground.Scatterers.Any(each => each.Power < 0 || each.DopplerSpread < 0)
                    && !ground.CellPowers.Any(power => power < 0),
                "the clutter model returned a power or a spread below zero"
            );
            return ground;
        });
    }

    private static Call Metric(Specimen specimen, Domain domain, int trial)
    {
        var (draw, training) = specimen.Draw(trial);
        var evaluation = new Evaluation(draw.Truth, training, StandIns.Filter(domain, training), specimen.Target)
        {
            KnowledgeIsNew = false,
        };
        return Call.To<IMetric>(
            metric =>
            {
                Require(metric.Scale is not null, "the metric has no scale");
                var score = new Score(metric.Scale!, metric.Measure(evaluation));
                Require(
                    !(score.Value < 0) || score.Scale.Averaging == Averaging.Mean,
                    "the metric returned a value below zero, which has no decibels"
                );
                return score;
            },
            () => [evaluation.Design.Weights, .. DataOf(training)]
        );
    }
}
