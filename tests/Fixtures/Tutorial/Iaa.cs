using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Extensions.DependencyInjection;
using Stap;
using Complex = System.Numerics.Complex;

internal sealed record IaaOptions([Range(1, 100), Description("How often the powers are updated.")] int Iterations = 5);

internal sealed class Iaa(IaaOptions options) : ISparseSolver
{
    public SparseSolution Solve(SparseProblem problem)
    {
        var (atoms, measurements) = (problem.Dictionary.ToMatrix(), problem.Measurements);
        var noise = Matrix<Complex>.Build.DenseDiagonal(atoms.RowCount, problem.NoisePower);
        var coefficients = Estimate(atoms, noise, measurements);
        for (var i = 0; i < options.Iterations; i++)
        {
            var amplitudes = coefficients.RowNorms(2) / Math.Sqrt(measurements.ColumnCount);
            var sources = atoms.MapIndexed((_, atom, value) => value * amplitudes[atom]);
            coefficients = Estimate(atoms, sources.ConjugateTransposeAndMultiply(sources) + noise, measurements);
        }

        return SparseSolution.FromCoefficients(problem, coefficients, options.Iterations);
    }

    // Each atom's weighted least-squares fit: aᴴR⁻¹Y / aᴴR⁻¹a.
    private static Matrix<Complex> Estimate(Matrix<Complex> atoms, Matrix<Complex> covariance, Matrix<Complex> measurements)
    {
        var filters = covariance.Solve(atoms);
        var gains = filters.Conjugate().PointwiseMultiply(atoms).ColumnSums();
        return filters.ConjugateTransposeThisAndMultiply(measurements).MapIndexed((atom, _, value) => value / gains[atom]);
    }
}

internal sealed class IaaPlugin : IStapPlugin
{
    public void Register(IServiceCollection services) =>
        services.AddComponent<ISparseSolver, Iaa, IaaOptions>("iaa", "The iterative adaptive approach.");
}
