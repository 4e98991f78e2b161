namespace Stap.Numerics;

/// <summary>
/// The exact distribution of xᴴWx for a circular Gaussian x of covariance R + snr · vvᴴ, where W may be indefinite.
/// </summary>
/// <remarks>
/// The moment generating function is inverted along a hyperbola through its saddle point. Unlike partial fractions,
/// this loses nothing when eigenvalues are many or close, and the trapezoidal rule converges geometrically.
/// </remarks>
internal sealed class QuadraticForm
{
    private const double Step = 0.125;
    private const double Tilt = Math.PI / 8;
    private const int MostSteps = 400;

    private readonly double[] values;
    private readonly double[] gains;

    /// <param name="eigenvalues">The eigenvalues of LᴴWL, where R = LLᴴ.</param>
    /// <param name="signalEnergies">The energy of L⁻¹v along each eigenvector.</param>
    public QuadraticForm(IReadOnlyList<double> eigenvalues, IReadOnlyList<double> signalEnergies)
    {
        Scale = eigenvalues.Max(Math.Abs);
        int[] kept = [.. Enumerable.Range(0, eigenvalues.Count).Where(i => Math.Abs(eigenvalues[i]) > 1e-14 * Scale)];
        values = Array.ConvertAll(kept, i => eigenvalues[i] / Scale);
        gains = Array.ConvertAll(kept, i => signalEnergies[i] * eigenvalues[i] / Scale);
    }

    /// <summary>The largest magnitude of an eigenvalue.</summary>
    public double Scale { get; }

    /// <summary>P(xᴴWx > threshold).</summary>
    public double Exceedance(double threshold, double snr)
    {
        var level = threshold / Scale;
        var probability = level >= 0 ? UpperTail(1, level, snr) : 1 - UpperTail(-1, -level, snr);
        return Math.Clamp(probability, 0, 1);
    }

    /// <summary>P(sign · form > level) for a level of at least zero.</summary>
    private double UpperTail(int sign, double level, double snr)
    {
        var largest = values.Max(value => sign * value);
        if (largest <= 0)
        {
            return 0;
        }

        // The slope of the log integrand rises from −∞ at zero to +∞ at the first pole.
        double low = 0,
            high = 1 / largest;
        while (high - low > 1e-3 * Math.Min(low, (1 / largest) - high) && high - low > 1e-12 * high)
        {
            var middle = (low + high) / 2;
            (low, high) = Derivatives(middle, sign, level, snr).Slope < 0 ? (middle, high) : (low, middle);
        }

        var width = 1 / Math.Sqrt(Derivatives(low, sign, level, snr).Curvature);
        var (sin, cos) = Math.SinCos(Tilt);
        double sum = 0;
        for (var i = 0; i < MostSteps; i++)
        {
            double cosh = Math.Cosh(i * Step),
                sinh = Math.Sinh(i * Step);
            var s = new Complex(low + (width * sin * (cosh - 1)), width * cos * sinh);
            var term =
                Complex.Exp(-s * level) * new Complex(width * sin * sinh, width * cos * cosh) / (s * Determinant(sign * s, snr));
            if (!Complex.IsFinite(term) || term.Magnitude < 1e-11 * Math.Abs(sum))
            {
                break;
            }

            sum += i == 0 ? term.Imaginary / 2 : term.Imaginary;
        }

        return sum * Step / Math.PI;
    }

    /// <summary>det(I − sW(R + snr · vvᴴ)), by the matrix determinant lemma.</summary>
    private Complex Determinant(Complex s, double snr)
    {
        Complex product = 1,
            signal = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var factor = 1 - (s * values[i]);
            product *= factor;
            signal +=
                Complex.Conjugate(factor) * (gains[i] / ((factor.Real * factor.Real) + (factor.Imaginary * factor.Imaginary)));
        }

        return product * (1 - (snr * s * signal));
    }

    private (double Slope, double Curvature) Derivatives(double s, int sign, double level, double snr)
    {
        double slope = -level - (1 / s),
            curvature = 1 / (s * s),
            lemma = 1,
            lemmaSlope = 0,
            lemmaCurvature = 0;
        for (var i = 0; i < values.Length; i++)
        {
            double inverse = 1 / (1 - (s * sign * values[i])),
                pole = sign * values[i] * inverse;
            var signal = snr * sign * gains[i] * inverse;
            slope += pole;
            curvature += pole * pole;
            lemma -= s * signal;
            lemmaSlope += signal * inverse;
            lemmaCurvature += 2 * signal * inverse * pole;
        }

        var pull = lemmaSlope / lemma;
        return lemma > 0
            ? (slope + pull, curvature + (pull * pull) + (lemmaCurvature / lemma))
            : (double.PositiveInfinity, double.NaN);
    }
}
