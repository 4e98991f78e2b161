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
    private readonly SplitMatrix tridiagonalVectors;
    private readonly int[] order;

    /// <summary>Decomposes a Hermitian matrix, of which both triangles are read.</summary>
    /// <exception cref="ArgumentException">The matrix is further from Hermitian than rounding explains.</exception>
    /// <exception cref="ArithmeticException">The matrix holds NaN or infinity.</exception>
    public Eigensystem(SplitMatrix matrix)
    {
        SplitMatrix.Require(matrix.Rows == matrix.Columns, "The matrix must be square.");
        var norm = Math.Sqrt(matrix.Energy());
        if (!double.IsFinite(norm))
        {
            throw new ArithmeticException("The matrix holds NaN or infinity.");
        }

        var work = matrix.Clone().Scale(norm > 0 ? 1 / norm : 1);
        SplitMatrix.Require(
            Asymmetry(work) <= MostAsymmetry,
            "The matrix must be Hermitian. If only rounding keeps it from that, decompose (A + Aᴴ) / 2."
        );
        var size = matrix.Rows;
        reflectors = new SplitMatrix(size, size, matrix.IsReal);
        phases = new Complex[size];
        var (diagonal, beside) = Tridiagonalise(work);
        tridiagonalVectors = TridiagonalQr.Diagonalise(diagonal, beside);
        order = [.. Enumerable.Range(0, size).OrderByDescending(i => diagonal[i])];
        Values = Array.ConvertAll(order, i => diagonal[i] * norm);
    }

    private Eigensystem(Eigensystem signed)
    {
        (reflectors, phases, tridiagonalVectors) = (signed.reflectors, signed.phases, signed.tridiagonalVectors);
        int[] ranking = [.. Enumerable.Range(0, phases.Length).OrderByDescending(i => Math.Abs(signed.Values[i]))];
        order = Array.ConvertAll(ranking, i => signed.order[i]);
        Values = Array.ConvertAll(ranking, i => Math.Abs(signed.Values[i]));
    }

    /// <summary>The eigenvalues, largest first.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The eigenvectors of the <paramref name="count"/> largest eigenvalues, as columns.</summary>
    public SplitMatrix Vectors(int count)
    {
        var size = reflectors.Rows;
        var conjugatePhases = SplitMatrix.Create(size, 1, (row, _) => Complex.Conjugate(phases[row]), reflectors.IsReal);
        var vectors = conjugatePhases.ConjugateTimesElements(tridiagonalVectors.SelectColumns(order.AsSpan(0, count)));
        var overlaps = new SplitMatrix(count, 1, reflectors.IsReal);
        for (var k = size - 2; k >= 0; k--)
        {
            var start = Kernels.BlockStart(k + 1);
            var reflector = reflectors.All.Column(k).From(start);
            overlaps.Clear().All.AddAdjointTimes(vectors.All.From(start), reflector);
            vectors.All.From(start).AddTimesAdjoint(reflector, overlaps.All, -2);
        }

        return vectors;
    }

    /// <summary>The decomposition of (A Aᴴ)^½.</summary>
    internal Eigensystem Absolute() => new(this);

    /// <summary>The norm of A − Aᴴ, over one triangle.</summary>
    private static double Asymmetry(SplitMatrix matrix)
    {
        var energy = 0.0;
        for (var column = 0; column < matrix.Columns; column++)
        {
            for (var row = column; row < matrix.Rows; row++)
            {
                var gap = matrix[row, column] - Complex.Conjugate(matrix[column, row]);
                energy += (gap.Real * gap.Real) + (gap.Imaginary * gap.Imaginary);
            }
        }

        return Math.Sqrt(energy);
    }

    private (double[] Diagonal, double[] Beside) Tridiagonalise(SplitMatrix work)
    {
        var size = work.Rows;
        double[] diagonal = new double[size],
            beside = new double[size];

        // Columns u, w, u: the update u wᴴ + w uᴴ is then one product of two overlapping pairs.
        var update = new SplitMatrix(size, 3, work.IsReal);
        var phase = Complex.One;
        for (var k = 0; k < size; k++)
        {
            (diagonal[k], phases[k]) = (work.Real(k)[k], phase);
            if (k == size - 1 || BuildReflector(work, k) is var image && image == 0)
            {
                continue;
            }

            beside[k] = image.Magnitude;
            phase *= image / beside[k];
            update.CopyColumn(0, reflectors, k);
            update.CopyColumn(2, reflectors, k);
            var (start, rest) = (Kernels.BlockStart(k + 1), size - k - 1);
            Block trailing = work.All.Slice(start, size - start, k + 1, rest),
                columns = update.All.From(start);
            Block u = columns.Column(0),
                w = columns.Column(1);
            w.SetProduct(trailing, update.All.Slice(k + 1, rest, 0, 1));
            w.Add(u, -u.Dot(w).Real);
            trailing.AddTimesAdjoint(columns.ColumnRange(0, 2), update.All.Slice(k + 1, rest, 1, 2), -2);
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
