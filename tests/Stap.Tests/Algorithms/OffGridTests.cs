using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Algorithms;

public class OffGridTests
{
    private static readonly Radar Radar = new(new([0, 1, 4, 6]), pulses: 6);

    private static readonly AngleDoppler[] Sources = [new(-0.2713, 0.1841), new(0.1337, -0.0629)];

    private static readonly double[] Axis = [.. Enumerable.Range(-10, 20).Select(step => step / 20.0)];

    public static TheoryData<string> Domains => ["physical", "virtual", "smoothed-virtual"];

    [Theory]
    [MemberData(nameof(Domains))]
    public void NOMP_finds_sources_between_the_points_of_its_grid(string domain)
    {
        var solution = Solve("{ type: nomp, rounds: 20 }", Problem(domain));

        var moved = solution.Problem.Dictionary;
        var found = solution.Atoms.Select(atom => (Point: moved.Location(atom)!.Value, Power: solution.Powers[atom]));
        Assert.Equal(2, solution.Atoms.Count);
        Assert.All(found.OrderBy(atom => atom.Point.Doppler).Index(), atom =>
        {
            Assert.Equal(Sources[atom.Index].Doppler, atom.Item.Point.Doppler, 1e-5);
            Assert.Equal(Sources[atom.Index].Spatial, atom.Item.Point.Spatial, 1e-5);
            Assert.Equal(1e4 * (atom.Index + 1), atom.Item.Power, 1.0);
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    public void NOMP_stops_at_the_noise(int snapshots)
    {
        var source = Radar.Steering(Sources[0]).ToColumnMatrix() * Matrix<Complex>.Build.Dense(1, snapshots, 3);
        var noise = Close.RandomMatrix(Radar.Dimension, snapshots, 1);
        var power = Math.Pow(noise.FrobeniusNorm(), 2) / Radar.Dimension / snapshots;
        SparseSolution Of(Matrix<Complex> data) =>
            Solve(
                "nomp",
                SparseProblem.In(
                    Radar.Physical,
                    AtomGrid.Rectangular(Axis, Axis).In(Radar.Physical),
                    new(Radar, new(new(125), 0, 0), data),
                    Fixture.Catalog.Create<IClutterRankEstimator>("{ type: fixed, value: 10 }")
                )
            );

        Assert.Empty(Of(noise / Math.Sqrt(power)).Atoms);
        Assert.Single(Of((noise / Math.Sqrt(power)) + source).Atoms);
    }

    [Theory]
    [InlineData("mvdr")]
    [InlineData("projection")]
    public void Each_weight_rule_nulls_the_moved_atoms_and_not_those_of_the_grid(string rule)
    {
        double Leak(string solver)
        {
            var weigh = Fixture.Catalog.Create<IWeightRule>(rule).Prepare(Solve(solver, Problem("physical")), Radar.Physical);
            var weights = weigh(Radar.Steering(new(0.3, 0))).Normalize(2);
            return Sources.Max(source => weights.ConjugateDotProduct(Radar.Steering(source)).Magnitude);
        }

        Assert.InRange(Leak("nomp"), 0, 1e-3);
        Assert.InRange(Leak("omp"), 0.05, double.MaxValue);
    }

    [Fact]
    public void A_rule_written_for_the_grid_reads_the_solver_s_own_atoms()
    {
        var problem = Problem("physical");
        var steering = Matrix<Complex>.Build.DenseOfColumnVectors(Sources.Select(Radar.Steering));

        var solution = SparseSolution.FromPowers(problem.WithAtomsAt(Sources), [1, 4]);

        Assert.True(solution.Solves(problem));
        Assert.False(solution.Solves(Problem("physical")));
        Assert.Equal([1, 0], solution.Atoms);
        Close.Matrices(steering, solution.Problem.Dictionary.ToMatrix());
        var powers = Matrix<Complex>.Build.DenseOfDiagonalArray([1, 4]);
        Close.Matrices(steering * powers * steering.ConjugateTranspose(), solution.Covariance());
        Assert.Equal([1e4, 2e4], SparseSolution.FromPoints(problem, Sources).Powers, (a, b) => Math.Abs(a - b) < 1);
    }

    [Theory]
    [InlineData("mvdr")]
    [InlineData("projection")]
    public void With_no_points_the_weights_are_the_steering_vector(string rule)
    {
        var (nothing, steering) = (SparseSolution.FromPoints(Problem("physical"), []), Radar.Steering(Sources[0]));
        var weigh = Fixture.Catalog.Create<IWeightRule>(rule).Prepare(nothing, Radar.Physical);
        Close.Matrices(steering.ToColumnMatrix(), weigh(steering));
    }

    [Fact]
    public void Atoms_that_do_not_fit_the_problem_are_refused()
    {
        var problem = Problem("physical");
        var bare = new SparseProblem(problem.Dictionary, problem.SplitMeasurements, 1, 2);

        Assert.Throws<ContractException>(() => problem.WithAtoms([new SplitMatrix(3, 1)]));
        Assert.Throws<ContractException>(() => problem.WithAtoms([problem.Steering(default)], []));
        Assert.True(Assert.Throws<ContractException>(() => problem.WithAtomsAt([new(double.NaN, 0)])).IsNotFinite);
        Assert.Throws<NotApplicableException>(() => bare.Steering(default));
    }

    [Fact]
    public void The_picture_of_a_design_shows_the_moved_atoms()
    {
        const string Algorithm = "{ type: iname-ka, solver: nomp }";
        var solution = Fixture.Draw("{ pulses: 4 }").Evaluate(Algorithm).Design.Solution!;
        var plan = Experiment.Parse($"{{ scenario: {{ pulses: 4 }}, algorithms: [{Algorithm}] }}", Fixture.Catalog).Plan;

        var shown = Stap.Experiments.FirstTrial.PicturesOf(plan, hasValues: true)!.Designs[0].Atoms;

        Assert.Equal(solution.Atoms.Select(atom => solution.Problem.Dictionary.Location(atom)!.Value), shown);
        var grid = solution.Problem.Posed!.Dictionary;
        Assert.DoesNotContain(shown[0], Enumerable.Range(0, grid.Count).Select(grid.Location));
    }

    /// <summary>The two sources, with powers of 10,000 and 20,000 and a known covariance, on a grid that misses them.</summary>
    private static SparseProblem Problem(string selector)
    {
        var covariance = AtomGrid.Around(Sources, [0]).In(Radar.Physical).Covariance([1e4, 2e4]);
        var root = new CholeskyFactor(covariance, Radar.NoisePower).Lower.Scale(Math.Sqrt(Radar.Dimension));
        var domain = Fixture.Catalog.Create<IDomainSelector>(selector).DomainFor(Radar, default);
        return SparseProblem.In(
            domain,
            AtomGrid.Rectangular(Axis, Axis).In(domain),
            new(Radar, new(new(125), 0, 0), root),
            Fixture.Catalog.Create<IClutterRankEstimator>("{ type: fixed, value: 2 }")
        );
    }

    private static SparseSolution Solve(string solver, SparseProblem problem) =>
        Fixture.Catalog.Create<ISparseSolver>(solver).Solve(problem);
}
