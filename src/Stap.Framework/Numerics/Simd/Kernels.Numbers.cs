using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

internal sealed partial class Kernels<TVector, TLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A vector of complex numbers in two registers, or with one part, of real numbers in one.</summary>
    private struct Numbers<TParts>
        where TParts : struct
    {
        public TVector Real;
        public TVector Imaginary;

        // With an object initialiser in its place, the JIT keeps the value on the stack.
        [MethodImpl(Inline)]
        private Numbers(TVector real, TVector imaginary) => (Real, Imaginary) = (real, imaginary);

        [MethodImpl(Inline)]
        public static Numbers<TParts> Load(Planes source, nint offset) =>
            new(
                TLanes.Load(ref source.Real, offset),
                Unsafe.SizeOf<TParts>() > 1 ? TLanes.Load(ref source.Imaginary, offset) : default
            );

        /// <summary>From real parts, and imaginary parts that lie so far from them.</summary>
        [MethodImpl(Inline)]
        public static Numbers<TParts> Load(ref double source, nint offset, nint apart) =>
            new(TLanes.Load(ref source, offset), Unsafe.SizeOf<TParts>() > 1 ? TLanes.Load(ref source, offset + apart) : default);

        [MethodImpl(Inline)]
        public static Numbers<TParts> Broadcast(ref double source, nint apart) =>
            Unsafe.SizeOf<TParts>() > 1
                ? new(TLanes.Broadcast(source), TLanes.Broadcast(Unsafe.Add(ref source, apart)))
                : new(TLanes.Broadcast(source), default);

        [MethodImpl(Inline)]
        public static Numbers<TParts> Broadcast(Planes source, nint offset) =>
            new(
                TLanes.Broadcast(Unsafe.Add(ref source.Real, offset)),
                Unsafe.SizeOf<TParts>() > 1 ? TLanes.Broadcast(Unsafe.Add(ref source.Imaginary, offset)) : default
            );

        [MethodImpl(Inline)]
        public readonly void Store(Planes destination, nint offset)
        {
            TLanes.Store(Real, ref destination.Real, offset);
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                TLanes.Store(Imaginary, ref destination.Imaginary, offset);
            }
        }

        [MethodImpl(Inline)]
        public readonly void Store(ref double destination, nint offset) => Store(ref destination, offset, TLanes.Count);

        [MethodImpl(Inline)]
        public readonly void Store(ref double destination, nint offset, nint apart)
        {
            TLanes.Store(Real, ref destination, offset);
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                TLanes.Store(Imaginary, ref destination, offset + apart);
            }
        }

        /// <summary>scale · this, plus what a result of this shape holds at an offset if it accumulates.</summary>
        [MethodImpl(Inline)]
        public readonly Numbers<TParts> AddedTo(ref double result, nint offset, TVector scale, in ProductShape shape)
        {
            Numbers<TParts> sum = default;
            if (shape.Accumulate)
            {
                sum = Load(ref result, offset, shape.Apart.C);
            }

            sum.AddScaled(this, scale);
            return sum;
        }

        [MethodImpl(Inline)]
        public void Scale(TVector factor)
        {
            Real = TLanes.Multiply(Real, factor);
            Imaginary = TLanes.Multiply(Imaginary, factor);
        }

        [MethodImpl(Inline)]
        public void AddScaled(Numbers<TParts> x, TVector factor)
        {
            Real = TLanes.MultiplyAdd(x.Real, factor, Real);
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                Imaginary = TLanes.MultiplyAdd(x.Imaginary, factor, Imaginary);
            }
        }

        /// <summary>this += i · x · factor.</summary>
        [MethodImpl(Inline)]
        public void AddTurned(Numbers<TParts> x, TVector factor)
        {
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                Real = TLanes.MultiplyAddNegated(x.Imaginary, factor, Real);
                Imaginary = TLanes.MultiplyAdd(x.Real, factor, Imaginary);
            }
        }

        [MethodImpl(Inline)]
        public void AddProduct(Numbers<TParts> x, Numbers<TParts> y)
        {
            AddScaled(x, y.Real);
            AddTurned(x, y.Imaginary);
        }

        [MethodImpl(Inline)]
        public void SubtractProduct(Numbers<TParts> x, Numbers<TParts> y)
        {
            SubtractScaled(x, y.Real);
            SubtractTurned(x, y.Imaginary);
        }

        /// <summary>this += x · conj(y).</summary>
        [MethodImpl(Inline)]
        public void AddTimesConjugate(Numbers<TParts> x, Numbers<TParts> y)
        {
            AddScaled(x, y.Real);
            SubtractTurned(x, y.Imaginary);
        }

        /// <summary>this −= x · conj(y).</summary>
        [MethodImpl(Inline)]
        public void SubtractTimesConjugate(Numbers<TParts> x, Numbers<TParts> y)
        {
            SubtractScaled(x, y.Real);
            AddTurned(x, y.Imaginary);
        }

        [MethodImpl(Inline)]
        private void SubtractTurned(Numbers<TParts> x, TVector factor)
        {
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                Real = TLanes.MultiplyAdd(x.Imaginary, factor, Real);
                Imaginary = TLanes.MultiplyAddNegated(x.Real, factor, Imaginary);
            }
        }

        [MethodImpl(Inline)]
        private void SubtractScaled(Numbers<TParts> x, TVector factor)
        {
            Real = TLanes.MultiplyAddNegated(x.Real, factor, Real);
            if (Unsafe.SizeOf<TParts>() > 1)
            {
                Imaginary = TLanes.MultiplyAddNegated(x.Imaginary, factor, Imaginary);
            }
        }
    }
}
