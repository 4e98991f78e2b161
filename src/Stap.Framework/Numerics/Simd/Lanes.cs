using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Stap.Numerics.Simd;

/// <summary>The operations of one vector width, so that each kernel is written once for all widths.</summary>
internal interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(ref double source, nint offset);

    static abstract void Store(TVector value, ref double destination, nint offset);

    static abstract TVector Broadcast(double value);

    static abstract TVector Multiply(TVector left, TVector right);

    static abstract TVector MultiplyAdd(TVector left, TVector right, TVector addend);

    /// <summary>addend − left · right.</summary>
    static abstract TVector MultiplyAddNegated(TVector left, TVector right, TVector addend);

    static abstract TVector Sqrt(TVector value);

    static abstract TVector Divide(TVector left, TVector right);

    static abstract TVector WhereLess(TVector value, TVector limit, TVector then, TVector otherwise);

    static abstract TVector Max(TVector left, TVector right);

    static abstract TVector Abs(TVector value);

    static abstract double Sum(TVector value);

    static abstract double Largest(TVector value);
}

internal readonly struct Lanes512 : ILanes<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> Load(ref double source, nint offset) => Vector512.LoadUnsafe(ref source, (nuint)offset);

    public static void Store(Vector512<double> value, ref double destination, nint offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Multiply(Vector512<double> left, Vector512<double> right) => left * right;

    public static Vector512<double> MultiplyAdd(Vector512<double> left, Vector512<double> right, Vector512<double> addend) =>
        Vector512.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAddNegated(
        Vector512<double> left,
        Vector512<double> right,
        Vector512<double> addend
    ) => Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(left, right, addend) : MultiplyAdd(-left, right, addend);

    public static Vector512<double> Sqrt(Vector512<double> value) => Vector512.Sqrt(value);

    public static Vector512<double> Divide(Vector512<double> left, Vector512<double> right) => left / right;

    public static Vector512<double> WhereLess(
        Vector512<double> value,
        Vector512<double> limit,
        Vector512<double> then,
        Vector512<double> otherwise
    ) => Vector512.ConditionalSelect(Vector512.LessThan(value, limit), then, otherwise);

    public static Vector512<double> Max(Vector512<double> left, Vector512<double> right) => Vector512.MaxNative(left, right);

    public static Vector512<double> Abs(Vector512<double> value) => Vector512.Abs(value);

    public static double Sum(Vector512<double> value) => Vector512.Sum(value);

    public static double Largest(Vector512<double> value) => Lanes256.Largest(Lanes256.Max(value.GetLower(), value.GetUpper()));
}

internal readonly struct Lanes256 : ILanes<Vector256<double>>
{
    public static int Count => Vector256<double>.Count;

    public static Vector256<double> Load(ref double source, nint offset) => Vector256.LoadUnsafe(ref source, (nuint)offset);

    public static void Store(Vector256<double> value, ref double destination, nint offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Multiply(Vector256<double> left, Vector256<double> right) => left * right;

    public static Vector256<double> MultiplyAdd(Vector256<double> left, Vector256<double> right, Vector256<double> addend) =>
        Vector256.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplyAddNegated(
        Vector256<double> left,
        Vector256<double> right,
        Vector256<double> addend
    ) => Fma.IsSupported ? Fma.MultiplyAddNegated(left, right, addend) : MultiplyAdd(-left, right, addend);

    public static Vector256<double> Sqrt(Vector256<double> value) => Vector256.Sqrt(value);

    public static Vector256<double> Divide(Vector256<double> left, Vector256<double> right) => left / right;

    public static Vector256<double> WhereLess(
        Vector256<double> value,
        Vector256<double> limit,
        Vector256<double> then,
        Vector256<double> otherwise
    ) => Vector256.ConditionalSelect(Vector256.LessThan(value, limit), then, otherwise);

    public static Vector256<double> Max(Vector256<double> left, Vector256<double> right) => Vector256.MaxNative(left, right);

    public static Vector256<double> Abs(Vector256<double> value) => Vector256.Abs(value);

    public static double Sum(Vector256<double> value) => Vector256.Sum(value);

    public static double Largest(Vector256<double> value) => Lanes128.Largest(Lanes128.Max(value.GetLower(), value.GetUpper()));
}

internal readonly struct Lanes128 : ILanes<Vector128<double>>
{
    public static int Count => Vector128<double>.Count;

    public static Vector128<double> Load(ref double source, nint offset) => Vector128.LoadUnsafe(ref source, (nuint)offset);

    public static void Store(Vector128<double> value, ref double destination, nint offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Multiply(Vector128<double> left, Vector128<double> right) => left * right;

    public static Vector128<double> MultiplyAdd(Vector128<double> left, Vector128<double> right, Vector128<double> addend) =>
        Vector128.MultiplyAddEstimate(left, right, addend);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplyAddNegated(
        Vector128<double> left,
        Vector128<double> right,
        Vector128<double> addend
    ) => Fma.IsSupported ? Fma.MultiplyAddNegated(left, right, addend) : MultiplyAdd(-left, right, addend);

    public static Vector128<double> Sqrt(Vector128<double> value) => Vector128.Sqrt(value);

    public static Vector128<double> Divide(Vector128<double> left, Vector128<double> right) => left / right;

    public static Vector128<double> WhereLess(
        Vector128<double> value,
        Vector128<double> limit,
        Vector128<double> then,
        Vector128<double> otherwise
    ) => Vector128.ConditionalSelect(Vector128.LessThan(value, limit), then, otherwise);

    public static Vector128<double> Max(Vector128<double> left, Vector128<double> right) => Vector128.MaxNative(left, right);

    public static Vector128<double> Abs(Vector128<double> value) => Vector128.Abs(value);

    public static double Sum(Vector128<double> value) => Vector128.Sum(value);

    public static double Largest(Vector128<double> value) => double.MaxNative(value[0], value[1]);
}
