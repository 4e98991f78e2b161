using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Algorithms;

public class SolverTests
{
    private static readonly int[] Support = [7, 40, 41, 93];

    private static readonly Matrix<Complex> Atoms = Close.RandomMatrix(40, 100, 1).NormalizeColumns(2);

    public static IEnumerable<object[]> Cases =>
        from solver in new[]
        {
            "omp-like",
            "omp",
            "{ type: lasso, weight: 0.001, tolerance: 1e-6 }",
            "focuss",
            "{ type: sbl, tolerance: 1e-3 }",
            "{ type: iaa, tolerance: 1e-3 }",
        }
        from snapshots in new[] { 1, 4 }
        select new object[] { solver, snapshots };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_solver_recovers_a_complex_sparse_vector(string solver, int snapshots)
    {
        // Unit magnitudes with random phases, so that each atom's power is exactly its index in the support plus one.
        var phases = Close.RandomMatrix(100, snapshots, 2);
        var truth = phases.MapIndexed((row, _, value) => Math.Sqrt(Array.IndexOf(Support, row) + 1) * value / value.Magnitude);
        var measurements = (Atoms * truth) + (1e-3 * Close.RandomMatrix(40, snapshots, 3));

        var solution = Solve(solver, new(SparseDictionary.FromMatrix(Atoms), measurements, 1e-6, Support.Length));

        Assert.True(solution.Converged);
        Assert.Equal(Support, solution.Atoms.Take(Support.Length).Order());
        Assert.All(solution.Powers.Index(), atom => Assert.Equal(Array.IndexOf(Support, atom.Index) + 1, atom.Item, 0.05));
        Assert.InRange(solution.Subspace.ProjectOut(Atoms * truth).Energy(), 0, 1e-4 * snapshots);
    }

    [Theory]
    [InlineData("omp-like")]
    [InlineData("omp")]
    [InlineData("{ type: lasso, weight: 0.001, tolerance: 1e-6 }")]
    [InlineData("focuss")]
    [InlineData("sbl")]
    [InlineData("iaa")]
    public void Each_solver_recovers_powers_from_a_virtual_snapshot(string solver)
    {
        var radar = new Radar(new([0, 1, 4, 6]), pulses: 6);
        var grid = AtomGrid.Rectangular([-0.4, -0.2, 0, 0.2, 0.4], [-0.3, -0.15, 0, 0.15, 0.3]);
        var powers = new double[grid.Count];
        (powers[3], powers[11], powers[22]) = (1e4, 3e4, 2e4);
        var root = new CholeskyFactor(grid.In(radar.Physical).Covariance(powers), radar.NoisePower).Lower.Scale(
            Math.Sqrt(radar.Dimension)
        );
        var training = new TrainingData(radar, new(new(125), 0, 0), root);
        var rank = Fixture.Catalog.Create<IClutterRankEstimator>("{ type: fixed, value: 3 }");

        var solution = Solve(solver, SparseProblem.In(radar.Virtual, grid.In(radar.Virtual), training, rank));

        Assert.Equal(powers, solution.Powers, (a, b) => Math.Abs(a - b) < 100);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LASSO_meets_its_optimality_conditions(bool onPowers)
    {
        var draw = Fixture.Draw("{ pulses: 4 }");
        var domain = draw.Truth.Radar.Virtual;
        var problem = onPowers
            ? SparseProblem.In(
                domain,
                Fixture.Catalog.Create<IDictionaryBuilder>("{ type: grid, oversampling: 2 }").Build(domain, draw.Knowledge),
                draw.Training(),
                Fixture.Catalog.Create<IClutterRankEstimator>("fixed")
            )
            : new(SparseDictionary.FromMatrix(Atoms), Close.RandomMatrix(40, 3, 2), 1, 1);
        var atoms = problem.Dictionary.ToMatrix();
        double Pull(Vector<Complex> row) => onPowers ? row[0].Real : row.L2Norm();
        var penalty = 0.1 * atoms.ConjugateTransposeThisAndMultiply(problem.Measurements).EnumerateRows().Max(Pull);

        var x = Solve("{ type: lasso, weight: 0.1, tolerance: 1e-10, iterations: 100000 }", problem).Coefficients!.ToMatrix();

        // A used atom's correlation with the residual is λ along its coefficients, and no other's exceeds λ.
        var correlations = atoms.ConjugateTransposeThisAndMultiply(problem.Measurements - (atoms * x)) / penalty;
        Assert.InRange(x.EnumerateRows().Count(row => row.L2Norm() > 0), 3, x.RowCount - 3);
        Assert.All(x.EnumerateRows().Zip(correlations.EnumerateRows()), row =>
            Assert.InRange(
                row.First.L2Norm() > 0 ? (row.Second - row.First.Normalize(2)).L2Norm() : Pull(row.Second) - 1,
                double.MinValue,
                1e-4
            )
        );
        Assert.True(!onPowers || x.ForAll(value => value is { Real: >= 0, Imaginary: 0 }));
    }

    [Theory]
    [InlineData("lasso")]
    [InlineData("focuss")]
    [InlineData("sbl")]
    [InlineData("iaa")]
    public void A_solver_that_runs_out_of_iterations_makes_the_run_warn(string solver)
    {
        var results = Experiment
            .Parse(
                $"{{ trials: 3, metrics: [iterations], algorithms: [{{ type: rtska, solver: {{ type: {solver}, iterations: 2 }} }}] }}",
                Fixture.Catalog
            )
            .Run();
        Assert.Equal(2, results.Rows[0].Value);
        Assert.Contains("did not converge in 3 of 3 designs", Assert.Single(results.Warnings));
    }

    [Fact]
    public void IAA_equals_its_literal_iteration()
    {
        Matrix<Complex> atoms = Close.RandomMatrix(8, 20, 1),
            data = 10 * Close.RandomMatrix(8, 3, 2);
        var problem = new SparseProblem(SparseDictionary.FromMatrix(atoms), data, 0.5, 2);
        var powers = Solve("{ type: iaa, iterations: 3, tolerance: 0 }", problem).Powers;
        var inverse = problem.Dictionary.Covariance([.. powers]).AddToDiagonal(0.5).ToMatrix().Inverse();
        var expected = atoms
            .EnumerateColumns()
            .Select(a => Math.Pow((a.Conjugate() * inverse * data / a.ConjugateDotProduct(inverse * a)).L2Norm(), 2) / 3);

        var next = Solve("{ type: iaa, iterations: 4, tolerance: 0 }", problem).Powers;

        Assert.Equal(expected, next, (a, b) => Math.Abs(a - b) < 1e-9 * a);
    }

    [Fact]
    public void NOMP_is_OMP_where_the_atoms_have_no_place_to_move_from()
    {
        var problem = new SparseProblem(SparseDictionary.FromMatrix(Atoms), Close.RandomMatrix(40, 3, 2), 1e-6, 10);
        Close.Matrices(Solve("omp", problem).Covariance().ToMatrix(), Solve("nomp", problem).Covariance(), 1e-9);
    }

    [Fact]
    public void SBL_stops_unconverged_where_no_atom_fits_a_jammer()
    {
        var design = Fixture
            .Draw("{ jammers: [{ azimuth-deg: 25 }] }")
            .Evaluate("{ type: iname-ka, solver: sbl, weights: mvdr }")
            .Design;
        Assert.False(design.Solution!.Converged);
    }

    private static SparseSolution Solve(string solver, SparseProblem problem) =>
        Fixture.Catalog.Create<ISparseSolver>(solver).Solve(problem);
}
