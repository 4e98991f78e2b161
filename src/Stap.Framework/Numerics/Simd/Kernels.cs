using System.Runtime.Intrinsics;

namespace Stap.Numerics.Simd;

/// <summary>
/// Loops over real numbers, at the widest vector that the processor has. Nothing here checks bounds: callers pass
/// lengths that are multiples of <see cref="Padding"/>, which the storage of <see cref="SplitMatrix"/> guarantees.
/// </summary>
internal abstract class Kernels
{
    public const int Padding = 8;

    public static readonly Kernels Widest =
        Vector512.IsHardwareAccelerated ? new Kernels<Vector512<double>, Lanes512>()
        : Vector256.IsHardwareAccelerated ? new Kernels<Vector256<double>, Lanes256>()
        : new Kernels<Vector128<double>, Lanes128>();

    public abstract int Bits { get; }

    /// <summary>The numbers in a vector.</summary>
    public int Lanes => Bits / 64;

    public static int Pad(int length) => (length + Padding - 1) & -Padding;

    /// <summary>The start of the padded block that holds a row.</summary>
    public static int BlockStart(int row) => row & -Padding;

    /// <summary>C = scale · A B, added to C if the shape says so.</summary>
    public abstract void Product(in ProductShape shape, ref double a, ref double b, ref double c, double scale);

    /// <summary>
    /// C = C B⁻¹ for a small upper triangular B with a real diagonal. To factorise, Bᴴ is the top of C itself, which then becomes
    /// columns of a Cholesky factor. Returns the number of columns before a pivot that fails.
    /// </summary>
    public abstract int Substitute(in ProductShape shape, ref double b, ref double c, bool factorises);

    /// <summary>y[j] += scale · (column j of A) · x.</summary>
    public abstract void Dots(int length, int columns, ref double a, int stride, ref double x, ref double y, double scale);

    /// <summary>y = keep · y + scale · x.</summary>
    public abstract void Combine(int length, double keep, ref double y, double scale, ref double x);

    /// <summary>y += scale · x ∘ z.</summary>
    public abstract void AddProducts(int length, ref double y, double scale, ref double x, ref double z);

    /// <summary>A bound on how far each row of some stacked layers strays from the line between its first and its last.</summary>
    public abstract void Bends(int length, int layers, ref double t, ref double bends);

    /// <summary>
    /// peaks = max over the layers of |Σᵢ Tᵢ ∘ cᵢ|, where column i of T stacks its layers, each as long as a column of c. A row
    /// that is not within 1e-9 of the largest peak may get zero. The columns of the work are c, the <see cref="Bends"/> of T,
    /// and the peaks. Returns the largest peak.
    /// </summary>
    public abstract double Peaks(int length, int layers, int terms, ref double t, int tStride, in Planes work);

    /// <summary>
    /// y = sin²(Mδ) / sin²δ with δ = α − β. The columns of A are sin α, cos α, sin Mα and cos Mα, and b is one such row.
    /// </summary>
    public abstract void Fejer(int length, int order, ref double a, int aStride, ref double b, int bStride, ref double y);

    /// <summary>x = max(x − threshold, 0).</summary>
    public abstract void Shrink(int length, ref double x, double threshold);

    /// <summary>
    /// For each rotation from the last to the first, columns k and k + 1 go from (x, y) to (cos·x + sin·y, cos·y − sin·x).
    /// </summary>
    public abstract void Rotate(int rows, ref double matrix, int stride, ReadOnlySpan<(double Cos, double Sin)> rotations);

    /// <summary>
    /// A −= u wᴴ + w uᴴ and then y + z += A v, in one pass over the lower triangle of the Hermitian A, from column
    /// <paramref name="first"/> on. The vectors are the columns u, w, v, y and z, of which z must be zero.
    /// </summary>
    public abstract void UpdateAndMultiply(int first, int end, int rows, in Planes matrix, in Planes vectors);

    /// <summary>A = A (I − 2uuᴴ) for each column u of the reflectors, from the last. They lie below the diagonal.</summary>
    public abstract void Reflect(int rows, int size, in Planes matrix, in Planes reflectors);

    /// <summary>
    /// The rotation that keeps u uᴴ − V Vᴴ and takes a row α [1, ρ] of the complex [u, V] to α [s, 0]. The ratios ρ are one
    /// column, and the shrink is s = √(1 − |ρ|²).
    /// </summary>
    public abstract void RotateHyperbolically(int rows, int columns, in Planes u, in Planes v, in Planes ratios, double shrink);

    /// <summary>S += Σ xxᴴ over some of the cells, and −= over others. <see cref="LaneSystems"/> gives the layout.</summary>
    public abstract void SlideSums(
        int pairs,
        ref double sums,
        ref double cells,
        ReadOnlySpan<int> added,
        ReadOnlySpan<int> removed
    );

    /// <summary>Raises the peaks to the diagonal of S, and returns the largest peak · share − diagonal.</summary>
    public abstract double FallFromPeaks(int pairs, ref double sums, ref double peaks, double share);

    /// <summary>L Lᴴ = S + loading · I, with the reciprocals on the diagonal of L. A pivot that fails leaves NaN.</summary>
    public abstract void FactorLanes(int pairs, ref double sums, double loading, ref double factor);

    /// <summary>Overwrites v by (L Lᴴ)⁻¹v, and writes vᴴ(L Lᴴ)⁻¹v to the gains.</summary>
    public abstract void SolveLanes(int pairs, ref double factor, ref double vector, ref double gains);

    /// <summary>wᴴx for each of the chosen cells.</summary>
    public abstract void ApplyLanes(
        int pairs,
        ref double weights,
        ref double cells,
        ReadOnlySpan<int> chosen,
        ref double outputs
    );
}

/// <summary>A and C are column-major. B may be transposed, so it has a step in each direction.</summary>
internal readonly record struct ProductShape(
    int Rows,
    int Columns,
    int Depth,
    int AStride,
    int BDepthStep,
    int BColumnStep,
    int CStride,
    bool Accumulate,
    Triangles Triangles = Triangles.None
)
{
    /// <summary>How far each matrix' imaginary parts lie from its real ones, in one array. Zero if all are real.</summary>
    public (int A, int B, int C) Apart { get; init; }

    public bool IsComplex => Apart.C != 0;
}

/// <summary>What a product C = A B may skip. It skips whole tiles only, so the zeros of a triangle must be stored.</summary>
[Flags]
internal enum Triangles
{
    None = 0,
    LowerA = 1,
    UpperA = 2,

    /// <summary>Elements above the diagonal of C may be left as they were.</summary>
    LowerC = 4,
}
