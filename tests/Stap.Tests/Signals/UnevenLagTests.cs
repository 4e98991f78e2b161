using MathNet.Numerics.LinearAlgebra;
using Stap.Numerics;
using Stap.Tests.Simulation;
using Complex = System.Numerics.Complex;

namespace Stap.Tests.Signals;

/// <summary>Holds the virtual domains of uneven pulses and imperfect arrays against means over pairs of samples.</summary>
public class UnevenLagTests
{
    private const string Uneven = "pulse-times: [0, 1, 2, 6]";

    private static readonly int[] Positions = [0, 1, 3];
    private static readonly int[] Times = [0, 1, 2, 6];
    private static readonly int[] TimeLags = [-6, -5, -4, -2, -1, 0, 1, 2, 4, 5, 6];

    [Fact]
    public void Measurements_are_means_over_the_difference_set_of_the_times()
    {
        var training = LiteralScene.Product(Uneven).Draw(0)[0].Training();
        var (radar, r) = (training.Radar, training.Covariance);
        Assert.All([radar.Virtual, radar.ReducedVirtual(0.13, 3)], domain =>
            Close.Matrices(Literal(domain, r), OnLags(domain, domain.Measure(training)))
        );

        var z = Matrix<Complex>.Build.Dense(12, 12, (a, b) => Mean(r, (a % 4) - (b % 4), (a / 4) - (b / 4)));
        var smoothed = radar.SmoothedVirtual.View(training).Covariance;
        Close.Matrices(z * z.ConjugateTranspose(), smoothed * smoothed, 1e-10);
    }

    [Theory]
    [InlineData("")]
    [InlineData("coupling: { magnitude: 0.3 }, channel-errors: { gain: 0.2, phase-deg: 20 }")]
    [InlineData("position-errors: 0.1")]
    public void The_truth_in_each_virtual_domain_is_that_of_the_real_responses(string keys)
    {
        var truth = LiteralScene.Product($"{Uneven}, jammers: [], {keys}").Draw(0)[0].Truth;
        var radar = truth.Radar;
        foreach (var domain in new[] { radar.Virtual, radar.ReducedVirtual(0.13, 3), radar.SmoothedVirtual })
        {
            Matrix<Complex> Response(AngleDoppler point) =>
                Literal(domain, truth.SplitSteering(radar.Physical, point).Gram().ToMatrix());
            var expected = truth
                .Scatterers.Select(patch =>
                    patch.Power * Response(patch.Location) * Response(patch.Location).ConjugateTranspose()
                )
                .Aggregate((sum, term) => sum + term);
            var interference = truth.SplitCovariance(domain) - domain.NoiseCovariance();
            Close.Matrices(expected, OnLags(domain, OnLags(domain, interference).Adjoint()), 1e-10);
            Close.Matrices(
                Response(Fixture.Target with { Spatial = 0.2 }),
                OnLags(domain, truth.SplitSteering(domain, Fixture.Target with { Spatial = 0.2 })),
                1e-10
            );
        }
    }

    [Fact]
    public void Bandwidth_and_motion_taper_the_virtual_array_by_the_difference_of_its_lags()
    {
        var truth = LiteralScene.Product($"{Uneven}, bandwidth-hz: 4e9, clutter: {{ motion-mps: 5 }}").Draw(0)[0].Truth;
        var (domain, share) = (truth.Radar.Virtual, 4e9 * 0.125 / 299_792_458);
        var expected = Matrix<Complex>.Build.Dense(77, 77, (a, b) =>
        {
            var (spacings, pulses) = ((a % 7) - (b % 7), TimeLags[a / 7] - TimeLags[b / 7]);
            return truth.Scatterers.Aggregate(a == b ? Complex.One : 0, (sum, source) =>
                sum
                + (
                    source.Power
                    * Phase((source.Location.Spatial * spacings) + (source.Location.Doppler * pulses))
                    * MathNet.Numerics.Trig.Sinc(share * source.Location.Spatial * spacings)
                    * (pulses == 0 ? 1 : Math.Exp(-2 * Math.Pow(Math.PI * source.DopplerSpread * pulses, 2)))
                )
            );
        });
        Close.Matrices(expected, OnLags(domain, OnLags(domain, truth.SplitCovariance(domain)).Adjoint()), 1e-9);
    }

    [Theory]
    [InlineData("rtska")]
    [InlineData("vs-pc")]
    [InlineData("{ type: rtska, domain: virtual }")]
    public void A_design_s_Hermitian_form_gives_its_output_on_a_cell(string algorithm)
    {
        var draw = LiteralScene.Product(Uneven).Draw(0)[0];
        var (design, cell) = (draw.Evaluate(algorithm, new(0.13, 0)).Design, draw.Training().Select(0));
        var (beams, core) = design.Domain.FormOf(design.Weights);
        var x = beams?.AdjointTimes(cell.SplitSnapshots) ?? cell.SplitSnapshots;
        var expected = Literal(design.Domain, cell.Covariance)
            .Column(0)
            .Conjugate()
            .DotProduct(design.Domain.ToLags(design.Weights));
        Assert.Equal(1, x.Dot(core * x).Real / expected.Real, 1e-9);
    }

    private static Complex Phase(double cycles) => Complex.FromPolarCoordinates(1, Math.Tau * cycles);

    private static SplitMatrix OnLags(Domain domain, SplitMatrix columns) =>
        Matrix<Complex>.Build.DenseOfColumnVectors(columns.ToMatrix().EnumerateColumns().Select(domain.ToLags));

    private static List<Complex> Pairs(Matrix<Complex> r, int spacings, int pulses) =>
        [
            .. r.EnumerateIndexed()
                .Where(e =>
                    Positions[e.Item1 % 3] - Positions[e.Item2 % 3] == spacings
                    && Times[e.Item1 / 3] - Times[e.Item2 / 3] == pulses
                )
                .Select(e => e.Item3),
        ];

    private static Complex Mean(Matrix<Complex> r, int spacings, int pulses)
    {
        var pairs = Pairs(r, spacings, pulses);
        return pairs.Aggregate(Complex.Add) / pairs.Count;
    }

    /// <summary>What a domain makes of a covariance. The three Doppler bins are a seventh apart, around 0.13.</summary>
    private static Matrix<Complex> Literal(Domain domain, Matrix<Complex> r) =>
        Matrix<Complex>.Build.Dense(domain.Dimension, 1, (i, _) =>
            domain.Kind switch
            {
                DomainKind.Virtual => Mean(r, (i % 7) - 3, TimeLags[i / 7]),
                DomainKind.SmoothedVirtual => Mean(r, i % 4, i / 4),
                _ => Times
                    .SelectMany(_ => Times, (a, b) => a - b)
                    .Select(lag => Mean(r, (i % 7) - 3, lag) * Phase(-lag * (0.13 + (((i / 7) - 1) / 7.0))))
                    .Aggregate(Complex.Add),
            }
        );
}
