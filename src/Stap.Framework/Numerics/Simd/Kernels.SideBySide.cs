using System.Runtime.CompilerServices;

namespace Stap.Numerics.Simd;

// Each lane holds a Hermitian system of its own, so this is scalar code on vectors. It works in tiles of two rows by two
// columns: eight sums, which keep the multipliers busy and fit the 16 registers of AVX2.
internal sealed partial class Kernels<TVector, TLanes>
{
    /// <summary>The length of one complex element of all lanes.</summary>
    private static nint Element
    {
        [MethodImpl(Inline)]
        get => 2 * TLanes.Count;
    }

    /// <summary>The length of two rows of one column.</summary>
    private static nint Pair
    {
        [MethodImpl(Inline)]
        get => 4 * TLanes.Count;
    }

    [MethodImpl(Hot)]
    public override void SlideSums(
        int pairs,
        ref double sums,
        ref double cells,
        ReadOnlySpan<int> added,
        ReadOnlySpan<int> removed
    )
    {
        nint length = pairs * Pair,
            at = 0;
        for (nint row = 0; row < length; row += Pair)
        {
            for (nint column = 0; column <= row; column += Pair, at += 2 * Pair)
            {
                ref double left = ref Unsafe.Add(ref cells, row),
                    right = ref Unsafe.Add(ref cells, column),
                    tile = ref Unsafe.Add(ref sums, at);
                Numbers<Two> a = At(ref tile, 0),
                    b = At(ref tile, Element),
                    c = At(ref tile, Pair),
                    d = At(ref tile, Pair + Element);
                foreach (var cell in added)
                {
                    AddOuter(
                        ref a,
                        ref b,
                        ref c,
                        ref d,
                        ref Unsafe.Add(ref left, cell * length),
                        ref Unsafe.Add(ref right, cell * length)
                    );
                }

                foreach (var cell in removed)
                {
                    SubtractOuter(
                        ref a,
                        ref b,
                        ref c,
                        ref d,
                        ref Unsafe.Add(ref left, cell * length),
                        ref Unsafe.Add(ref right, cell * length)
                    );
                }

                a.Store(ref tile, 0);
                b.Store(ref tile, Element);
                c.Store(ref tile, Pair);
                d.Store(ref tile, Pair + Element);
            }
        }
    }

    [MethodImpl(Hot)]
    public override double FallFromPeaks(int pairs, ref double sums, ref double peaks, double share)
    {
        TVector shares = TLanes.Broadcast(share),
            minusOne = TLanes.Broadcast(-1),
            largest = default;
        for (nint row = 0; row < 2 * pairs; row++)
        {
            var diagonal = TLanes.Load(ref sums, StartOf(row >> 1) + (row * Pair) + ((row & 1) * Element));
            var peak = TLanes.Max(TLanes.Load(ref peaks, row * TLanes.Count), diagonal);
            TLanes.Store(peak, ref peaks, row * TLanes.Count);
            largest = TLanes.Max(largest, TLanes.MultiplyAdd(peak, shares, TLanes.Multiply(diagonal, minusOne)));
        }

        return TLanes.Largest(largest);
    }

    [MethodImpl(Hot)]
    public override void FactorLanes(int pairs, ref double sums, double loading, ref double factor)
    {
        for (nint pivots = 0; pivots < pairs; pivots++)
        {
            ref var right = ref Unsafe.Add(ref factor, StartOf(pivots));
            var known = 2 * pivots * Pair;
            for (var rows = pivots; rows < pairs; rows++)
            {
                ref double left = ref Unsafe.Add(ref factor, StartOf(rows)),
                    source = ref Unsafe.Add(ref sums, StartOf(rows) + known);
                Numbers<Two> a = At(ref source, 0),
                    b = At(ref source, Element),
                    c = At(ref source, Pair),
                    d = At(ref source, Pair + Element);
                for (nint k = 0; k < known; k += Pair)
                {
                    SubtractOuter(ref a, ref b, ref c, ref d, ref Unsafe.Add(ref left, k), ref Unsafe.Add(ref right, k));
                }

                ref double tile = ref Unsafe.Add(ref left, known),
                    diagonal = ref Unsafe.Add(ref right, known);
                if (rows == pivots)
                {
                    a.Real = InverseRoot(a.Real, loading);
                    b.Scale(a.Real);
                    d.SubtractTimesConjugate(b, b);
                    d.Real = InverseRoot(d.Real, loading);
                }
                else
                {
                    a.Scale(TLanes.Load(ref diagonal, 0));
                    b.Scale(TLanes.Load(ref diagonal, 0));
                    c.SubtractTimesConjugate(a, At(ref diagonal, Element));
                    d.SubtractTimesConjugate(b, At(ref diagonal, Element));
                    c.Scale(TLanes.Load(ref diagonal, Pair + Element));
                    d.Scale(TLanes.Load(ref diagonal, Pair + Element));
                }

                a.Store(ref tile, 0);
                b.Store(ref tile, Element);
                c.Store(ref tile, Pair);
                d.Store(ref tile, Pair + Element);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void SolveLanes(int pairs, ref double factor, ref double vector, ref double gains)
    {
        // Forward by columns and backward by rows, so that no step of an inner loop waits for the one before.
        Numbers<Two> energy = default;
        for (nint pivots = 0; pivots < pairs; pivots++)
        {
            ref var diagonal = ref Unsafe.Add(ref factor, StartOf(pivots) + (2 * pivots * Pair));
            Numbers<Two> first = At(ref vector, pivots * Pair),
                second = At(ref vector, (pivots * Pair) + Element);
            first.Scale(TLanes.Load(ref diagonal, 0));
            second.SubtractProduct(At(ref diagonal, Element), first);
            second.Scale(TLanes.Load(ref diagonal, Pair + Element));
            first.Store(ref vector, pivots * Pair);
            second.Store(ref vector, (pivots * Pair) + Element);
            energy.AddTimesConjugate(first, first);
            energy.AddTimesConjugate(second, second);
            for (var rows = pivots + 1; rows < pairs; rows++)
            {
                ref double tile = ref Unsafe.Add(ref factor, StartOf(rows) + (2 * pivots * Pair)),
                    rest = ref Unsafe.Add(ref vector, rows * Pair);
                Numbers<Two> upper = At(ref rest, 0),
                    lower = At(ref rest, Element);
                upper.SubtractProduct(At(ref tile, 0), first);
                lower.SubtractProduct(At(ref tile, Element), first);
                upper.SubtractProduct(At(ref tile, Pair), second);
                lower.SubtractProduct(At(ref tile, Pair + Element), second);
                upper.Store(ref rest, 0);
                lower.Store(ref rest, Element);
            }
        }

        TLanes.Store(energy.Real, ref gains, 0);
        for (nint pivots = pairs - 1; pivots >= 0; pivots--)
        {
            ref double rows = ref Unsafe.Add(ref factor, StartOf(pivots)),
                diagonal = ref Unsafe.Add(ref rows, 2 * pivots * Pair);
            Numbers<Two> first = At(ref vector, pivots * Pair),
                second = At(ref vector, (pivots * Pair) + Element);
            second.Scale(TLanes.Load(ref diagonal, Pair + Element));
            first.SubtractTimesConjugate(second, At(ref diagonal, Element));
            first.Scale(TLanes.Load(ref diagonal, 0));
            first.Store(ref vector, pivots * Pair);
            second.Store(ref vector, (pivots * Pair) + Element);
            for (var k = (2 * pivots) - 1; k >= 0; k--)
            {
                var rest = At(ref vector, k * Element);
                rest.SubtractTimesConjugate(second, At(ref rows, (k * Pair) + Element));
                rest.SubtractTimesConjugate(first, At(ref rows, k * Pair));
                rest.Store(ref vector, k * Element);
            }
        }
    }

    [MethodImpl(Hot)]
    public override void ApplyLanes(int pairs, ref double weights, ref double cells, ReadOnlySpan<int> chosen, ref double outputs)
    {
        var (length, last) = (pairs * Pair, chosen.Length - 1);
        for (var first = 0; first <= last; first += 4)
        {
            // Four cells at a time. Past the last one it is repeated.
            int second = Math.Min(first + 1, last),
                third = Math.Min(first + 2, last),
                fourth = Math.Min(first + 3, last);
            ref double w = ref Unsafe.Add(ref cells, chosen[first] * length),
                x = ref Unsafe.Add(ref cells, chosen[second] * length),
                y = ref Unsafe.Add(ref cells, chosen[third] * length),
                z = ref Unsafe.Add(ref cells, chosen[fourth] * length);
            Numbers<Two> a = default,
                b = default,
                c = default,
                d = default;
            for (nint k = 0; k < length; k += Element)
            {
                var weight = At(ref weights, k);
                a.AddTimesConjugate(At(ref w, k), weight);
                b.AddTimesConjugate(At(ref x, k), weight);
                c.AddTimesConjugate(At(ref y, k), weight);
                d.AddTimesConjugate(At(ref z, k), weight);
            }

            a.Store(ref outputs, first * Element);
            b.Store(ref outputs, second * Element);
            c.Store(ref outputs, third * Element);
            d.Store(ref outputs, fourth * Element);
        }
    }

    /// <summary>Where a pair of rows starts in a triangle.</summary>
    [MethodImpl(Inline)]
    private static nint StartOf(nint pair) => pair * (pair + 1) * Pair;

    [MethodImpl(Inline)]
    private static Numbers<Two> At(ref double source, nint offset) => Numbers<Two>.Load(ref source, offset, TLanes.Count);

    [MethodImpl(Inline)]
    private static TVector InverseRoot(TVector pivot, double loading)
    {
        var one = TLanes.Broadcast(1);
        return TLanes.Divide(one, TLanes.Sqrt(TLanes.MultiplyAdd(one, TLanes.Broadcast(loading), pivot)));
    }

    /// <summary>The tile with the columns (a, b) and (c, d) += x yᴴ, for pairs x and y.</summary>
    [MethodImpl(Inline)]
    private static void AddOuter(
        ref Numbers<Two> a,
        ref Numbers<Two> b,
        ref Numbers<Two> c,
        ref Numbers<Two> d,
        ref double x,
        ref double y
    )
    {
        Numbers<Two> upper = At(ref x, 0),
            lower = At(ref x, Element),
            factor = At(ref y, 0);
        a.AddTimesConjugate(upper, factor);
        b.AddTimesConjugate(lower, factor);
        factor = At(ref y, Element);
        c.AddTimesConjugate(upper, factor);
        d.AddTimesConjugate(lower, factor);
    }

    [MethodImpl(Inline)]
    private static void SubtractOuter(
        ref Numbers<Two> a,
        ref Numbers<Two> b,
        ref Numbers<Two> c,
        ref Numbers<Two> d,
        ref double x,
        ref double y
    )
    {
        Numbers<Two> upper = At(ref x, 0),
            lower = At(ref x, Element),
            factor = At(ref y, 0);
        a.SubtractTimesConjugate(upper, factor);
        b.SubtractTimesConjugate(lower, factor);
        factor = At(ref y, Element);
        c.SubtractTimesConjugate(upper, factor);
        d.SubtractTimesConjugate(lower, factor);
    }
}
