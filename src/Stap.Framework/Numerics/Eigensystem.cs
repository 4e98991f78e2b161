using Stap.Numerics.Simd;

namespace Stap.Numerics;

/// <summary>
/// The eigenvalues of a Hermitian matrix, and its leading eigenvectors on request. Householder reflections make the
/// matrix tridiagonal, and shifted QR steps finish it (Golub and Van Loan, Matrix Computations, section 8.3).
/// </summary>
public sealed class Eigensystem
{
    // A product in which 100 dB of clutter cancels is Hermitian to about five digits.
    private const double MostAsymmetry = 1e-4;

    private readonly SplitMatrix reflectors;
    private readonly Complex[] phases;
    private readonly TridiagonalQr tridiagonal;
    private readonly int[] order;

    /// <summary>Decomposes a copy of a Hermitian matrix, of which both triangles are read.</summary>
    /// <exception cref="ArgumentException">The matrix is further from Hermitian than rounding explains.</exception>
    /// <exception cref="ArithmeticException">The matrix holds NaN or infinity.</exception>
    public Eigensystem(SplitMatrix matrix)
        : this(matrix.Clone(), isHermitian: false) { }

    private Eigensystem(SplitMatrix matrix, bool isHermitian)
    {
        SplitMatrix.Require(matrix.Rows == matrix.Columns, "The matrix must be square.");
        var norm = Math.Sqrt(matrix.Energy());
        if (!double.IsFinite(norm))
        {
            throw new ArithmeticException("The matrix holds NaN or infinity.");
        }

        matrix.Scale(norm > 0 ? 1 / norm : 1);
        SplitMatrix.Require(
            isHermitian || RemoveAsymmetry(matrix) <= MostAsymmetry,
            "The matrix must be Hermitian. If only rounding keeps it from that, decompose (A + Aᴴ) / 2."
        );
        var size = matrix.Rows;
        reflectors = new SplitMatrix(size, size, matrix.IsReal);
        phases = new Complex[size];
        var (diagonal, beside) = Tridiagonalise(matrix);
        tridiagonal = new(diagonal, beside);
        order = [.. Enumerable.Range(0, size).OrderByDescending(i => diagonal[i])];
        Values = Array.ConvertAll(order, i => diagonal[i] * norm);
    }

    private Eigensystem(Eigensystem signed)
    {
        reflectors = signed.reflectors;
        phases = signed.phases;
        tridiagonal = signed.tridiagonal;
        int[] ranking = [.. Enumerable.Range(0, phases.Length).OrderByDescending(i => Math.Abs(signed.Values[i]))];
        order = Array.ConvertAll(ranking, i => signed.order[i]);
        Values = Array.ConvertAll(ranking, i => Math.Abs(signed.Values[i]));
    }

    /// <summary>The eigenvalues, largest first.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The eigenvectors of the <paramref name="count"/> largest eigenvalues, as columns.</summary>
    public SplitMatrix Vectors(int count) => AdjointVectors(count).Adjoint();

    /// <summary>Decomposes a matrix that is exactly Hermitian, and spends it.</summary>
    internal static Eigensystem OfGram(SplitMatrix gram) => new(gram, isHermitian: true);

    /// <summary>The adjoint of <see cref="Vectors"/>, in which they lie side by side in the vector lanes.</summary>
    internal SplitMatrix AdjointVectors(int count)
    {
        SplitMatrix unphased = tridiagonal.VectorsInRows(order.AsSpan(0, count)),
            vectors = new(count, phases.Length, reflectors.IsReal);
        for (var column = 0; column < phases.Length; column++)
        {
            vectors.All.Column(column).Add(unphased.All.Column(column), Complex.Conjugate(phases[column]));
        }

        Kernels.Widest.Reflect(Kernels.Pad(count), phases.Length, vectors.All.Planes, reflectors.All.Planes);
        return vectors;
    }

    /// <summary>The decomposition of (A Aᴴ)^½.</summary>
    internal Eigensystem Absolute() => new(this);

    /// <summary>Replaces A by (A + Aᴴ) / 2, and returns the norm of A − Aᴴ over one triangle.</summary>
    private static double RemoveAsymmetry(SplitMatrix matrix)
    {
        var energy = 0.0;
        for (var column = 0; column < matrix.Columns; column++)
        {
            for (var row = column; row < matrix.Rows; row++)
            {
                var gap = matrix[row, column] - Complex.Conjugate(matrix[column, row]);
                energy += (gap.Real * gap.Real) + (gap.Imaginary * gap.Imaginary);
                if (gap != 0)
                {
                    matrix[column, row] = Complex.Conjugate(matrix[row, column] -= gap / 2);
                }
            }
        }

        return Math.Sqrt(energy);
    }

    private (double[] Diagonal, double[] Beside) Tridiagonalise(SplitMatrix work)
    {
        var size = work.Rows;
        double[] diagonal = new double[size],
            beside = new double[size];

        // Each pass finishes one reflection, A −= u wᴴ + w uᴴ, and finds y + z = A v for the next.
        var vectors = new SplitMatrix(size, 5, work.IsReal);
        var (phase, rows) = (Complex.One, Kernels.Pad(size));
        for (var k = 0; k < size; k++)
        {
            Kernels.Widest.UpdateAndMultiply(k, k + 1, rows, work.All.Planes, vectors.All.Planes);
            (diagonal[k], phases[k]) = (work.Real(k)[k], phase);
            if (k < size - 1 && BuildReflector(work, k) is var image && image != 0)
            {
                beside[k] = image.Magnitude;
                phase *= image / beside[k];
            }

            var live = vectors.All.From(Kernels.BlockStart(k));
            Block v = reflectors.All.Column(k).From(Kernels.BlockStart(k)),
                y = live.Column(3);
            live.Column(2).Set(v);
            Kernels.Widest.UpdateAndMultiply(k + 1, size, rows, work.All.Planes, vectors.All.Planes);
            y.Add(live.Column(4), 1);
            y.Add(v, -v.Dot(y).Real);
            y.Scale(2);
            live.ColumnRange(0, 2).Set(live.ColumnRange(2, 2));
            live.ColumnRange(2, 3).Scale(0);
        }

        return (diagonal, beside);
    }

    /// <summary>Stores the unit u whose reflection turns column k below the diagonal into one number, and returns it.</summary>
    private Complex BuildReflector(SplitMatrix work, int k)
    {
        reflectors.CopyRun(k + 1, k, work, k + 1, k, work.Rows - k - 1);
        var reflector = reflectors.All.Column(k);
        var length = Math.Sqrt(reflector.Dot(reflector).Real);
        if (length < TridiagonalQr.Negligible)
        {
            reflector.Scale(0);
            return 0;
        }

        var first = reflectors[k + 1, k];
        var image = first == 0 ? -length : -length * (first / first.Magnitude);
        reflectors[k + 1, k] = first - image;
        reflector.Scale(1 / Math.Sqrt(2 * length * (length + first.Magnitude)));
        return image;
    }
}
