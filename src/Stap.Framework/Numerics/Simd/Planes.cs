using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

/// <summary>The start of a column-major matrix. A real one has a null reference for its imaginary parts.</summary>
internal readonly ref struct Planes(ref double real, ref double imaginary, int stride)
{
    public readonly ref double Real = ref real;
    public readonly ref double Imaginary = ref imaginary;

    public int Stride { get; } = stride;

    public bool IsComplex => !Unsafe.IsNullRef(ref Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Planes Column(nint column) => From(column * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Planes From(nint row) =>
        new(ref Unsafe.Add(ref Real, row), ref IsComplex ? ref Unsafe.Add(ref Imaginary, row) : ref Imaginary, Stride);
}
