using MathNet.Numerics.LinearAlgebra;
using Stap.Sparse;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Signals;

public class DictionaryTests
{
    private const string Line = "array: { type: custom, positions: [0, 1, 5] }, ";
    private const string Solid = "array: { type: points, positions-m: [[0, 0, 0], [0.05, 0.04, 0], [0.13, 0, 0.07]] }, pulses: 4";

    public static IEnumerable<object[]> Cases =>
        from radar in new[] { Line + "pulses: 5", Line + "pulse-times: [0, 1, 3, 7]", Line + "pulse-times: [0, 1.2, 2]", Solid }
        from domain in new[] { "physical", "virtual", "reduced-virtual", "smoothed-virtual" }
        where domain == "physical" || !radar.Contains('.', StringComparison.Ordinal)
        from builder in new[] { "{ type: ridge, offsets: 5, back-lobe: true }", "{ type: grid, oversampling: 2 }" }
        select new object[] { radar, domain, builder };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Factored_and_dense_operators_match_the_matrix_of_steering_vectors(string radar, string domainName, string builder)
    {
        var draw = Fixture.Draw($"{{ {radar}, platform: {{ crab-deg: 15, range-m: 6000 }} }}");
        var domain = Fixture.Catalog.Create<IDomainSelector>(domainName).DomainFor(draw.Truth.Radar, Fixture.Target);
        var factored = Fixture.Catalog.Create<IDictionaryBuilder>(builder).Build(domain, draw.Knowledge);
        var atoms = Matrix<Complex>.Build.DenseOfColumnVectors(
            Enumerable.Range(0, factored.Count).Select(i => domain.Steering(factored.Location(i)!.Value))
        );
        Matrix<Complex> y = Close.RandomMatrix(factored.Dimension, 3, 1),
            x = Close.RandomMatrix(factored.Count, 2, 2),
            form = y * y.ConjugateTranspose();
        double[] powers = [.. x.Column(0).Select(value => value.Magnitude)];
        var energies = atoms.ConjugateTransposeThisAndMultiply(y).RowNorms(2).PointwisePower(2);

        foreach (var dictionary in new[] { factored, SparseDictionary.FromMatrix(atoms) })
        {
            Close.Matrices(atoms, dictionary.ToMatrix());
            Close.Matrices(atoms.Column(9).ToColumnMatrix(), dictionary.Atom(9));
            Close.Matrices(atoms.Column(9).ToColumnMatrix(), dictionary.Atom(9, y.Column(0)));
            Assert.Throws<ArgumentException>(() => dictionary.Atom(9, y));
            Close.Matrices(atoms.ConjugateTransposeThisAndMultiply(y), dictionary.Correlate(y));
            Close.Matrices(atoms * x, dictionary.Apply(x));
            Close.Matrices(
                atoms.MapIndexed((_, column, value) => value * powers[column]) * atoms.ConjugateTranspose(),
                dictionary.Covariance(powers)
            );
            Assert.Equal(energies, dictionary.QuadraticForms(form), (a, b) => Math.Abs(a - b) < 1e-11 * energies.Max());
            Assert.Equal(energies, dictionary.CorrelationEnergies(y), (a, b) => Math.Abs(a - b) < 1e-11 * energies.Max());

            var residual = Close.RandomMatrix(factored.Dimension, 1, 3, isReal: true);
            var scores = atoms.ConjugateTransposeThisAndMultiply(residual).RowNorms(2);
            var excluded = new bool[dictionary.Count];
            foreach (var expected in scores.OrderDescending().Take(3))
            {
                var best = dictionary.BestMatch(residual, excluded);
                Assert.Equal(expected, scores[best], 1e-9 * expected);
                Assert.False(excluded[best]);
                excluded[best] = true;
            }
        }
    }

    [Fact]
    public void Reduced_dictionaries_that_share_a_thread_keep_their_own_atoms()
    {
        var radar = Fixture.Draw().Truth.Radar;
        var grid = AtomGrid.Around([new(0.1, 0.2), new(-0.2, 0.3)], [-0.01, 0.01]);
        Domain[] domains = [radar.ReducedVirtual(0.1, 3), radar.ReducedVirtual(0.3, 3), radar.ReducedVirtual(0.1, 5)];
        var dictionaries = Array.ConvertAll(domains, grid.In);

        foreach (var i in new[] { 0, 1, 0, 2, 1, 2, 0 })
        {
            Close.Matrices(domains[i].Steering(grid[3]).ToColumnMatrix(), dictionaries[i].Atom(3));
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => dictionaries[0].Atom(-1));
    }

    [Fact]
    public void A_bin_passes_its_own_frequency_with_a_gain_of_M_squared_and_nulls_its_neighbour()
    {
        var phases = DopplerFilters.Phases([0.25, 0.5], pulses: 4);

        var responses = new DopplerFilters([0.25], pulses: 4).Respond(phases, new(2, 1, isReal: true));

        Assert.Equal(16, responses[0, 0].Real, 1e-12);
        Assert.Equal(16 * 16, responses.Energy(), 1e-10);
    }

    [Fact]
    public void A_tie_goes_to_the_lowest_index()
    {
        var domain = Fixture.Draw().Truth.Radar.ReducedVirtual(0.1, 3);
        AngleDoppler[] centres = [new(0.4, 0.4), new(0.1, 0.1), new(0.1, 1.1), new(0.1, -0.9)];
        var dictionary = AtomGrid.Around(centres, [0, 0, 1]).In(domain);
        Assert.Equal(3, dictionary.BestMatch(dictionary.Atom(10), new bool[12]));
    }
}
