using System.Runtime.CompilerServices;
using Stap.Numerics.Simd;

namespace Stap.Numerics;

internal readonly ref partial struct Block
{
    private int Apart => (int)(Unsafe.ByteOffset(ref real, ref imaginary) / sizeof(double));

    /// <summary>A number z then reads as i·conj(z). To swap a product and one factor so conjugates the other factor.</summary>
    private Block Swapped => new(ref imaginary, ref real, Rows, Columns, stride);

    /// <summary>this = a b.</summary>
    public void SetProduct(in Block a, in Block b, Triangles triangles = Triangles.None) =>
        Product(a, b, adjoint: false, 1, accumulate: false, triangles);

    /// <summary>this += scale · a b.</summary>
    public void AddProduct(in Block a, in Block b, double scale = 1, Triangles triangles = Triangles.None) =>
        Product(a, b, adjoint: false, scale, accumulate: true, triangles);

    /// <summary>this = scale · a bᴴ.</summary>
    public void SetTimesAdjoint(in Block a, in Block b, double scale = 1, Triangles triangles = Triangles.None) =>
        Product(a, b, adjoint: true, scale, accumulate: false, triangles);

    /// <summary>this += scale · a bᴴ.</summary>
    public void AddTimesAdjoint(in Block a, in Block b, double scale = 1, Triangles triangles = Triangles.None) =>
        Product(a, b, adjoint: true, scale, accumulate: true, triangles);

    /// <summary>this = this L⁻ᴴ, for a small lower triangular L with a real diagonal.</summary>
    public void DivideByAdjoint(in Block lower) => Substitute(lower, adjoint: true);

    /// <summary>this = this L⁻¹, which is the same with all columns in reverse.</summary>
    public void Divide(in Block lower) =>
        EveryNthColumn(Columns - 1, Columns, -1).Substitute(lower.Slice(Columns - 1, 1, Columns - 1, 1), adjoint: false);

    /// <summary>
    /// Makes a few columns those of a Cholesky factor, from their square on its diagonal down. What lies above the diagonal is
    /// spoilt. Returns the number of columns before a pivot that fails.
    /// </summary>
    public int Factorise() => Substitute(this, adjoint: true, factorises: true);

    private int Substitute(in Block lower, bool adjoint, bool factorises = false)
    {
        var (depthStep, columnStep) = adjoint ? (lower.stride, 1) : (-1, -lower.stride);
        var shape = new ProductShape(PaddedRows, Columns, Columns, stride, depthStep, columnStep, stride, Accumulate: true);
        if (lower.IsComplex)
        {
            var own = adjoint ? Swapped : this;
            shape = shape with { Apart = (own.Apart, lower.Apart, own.Apart) };
            return Kernels.Widest.Substitute(shape, ref lower.real, ref own.real, factorises);
        }

        if (IsComplex)
        {
            Kernels.Widest.Substitute(shape, ref lower.real, ref imaginary, factorises);
        }

        return Kernels.Widest.Substitute(shape, ref lower.real, ref real, factorises);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Product(in Block a, in Block b, bool adjoint, double scale, bool accumulate, Triangles triangles)
    {
        var kernels = Kernels.Widest;
        var (depthStep, columnStep) = adjoint ? (b.stride, 1) : (1, b.stride);
        ProductShape shape = new(PaddedRows, Columns, a.Columns, a.stride, depthStep, columnStep, stride, accumulate, triangles);
        if (IsComplex && a.IsComplex && b.IsComplex)
        {
            var left = adjoint ? a.Swapped : a;
            var own = adjoint ? Swapped : this;
            shape = shape with { Apart = (left.Apart, b.Apart, own.Apart) };
            kernels.Product(shape, ref left.real, ref b.real, ref own.real, scale);
            return;
        }

        kernels.Product(shape, ref a.real, ref b.real, ref real, scale);
        if (IsComplex && a.IsComplex)
        {
            kernels.Product(shape, ref a.imaginary, ref b.real, ref imaginary, scale);
        }
        else if (IsComplex && b.IsComplex)
        {
            kernels.Product(shape, ref a.real, ref b.imaginary, ref imaginary, adjoint ? -scale : scale);
        }
    }
}
