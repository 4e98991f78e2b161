using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Stap.Files;

/// <summary>How one real number is stored.</summary>
internal readonly record struct SampleEncoding(SampleType Type, ByteOrder Order)
{
    private delegate void Decoder(ReadOnlySpan<byte> bytes, int step, bool isSwapped, Span<double> target, int stride);

    public int Size => Type.Size();

    /// <summary>Decodes numbers that start so many bytes apart, into places a stride apart.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, int step, Span<double> target, int stride)
    {
        Decoder decode = Type switch
        {
            SampleType.Int8 => Decode<sbyte>,
            SampleType.UInt8 => Decode<byte>,
            SampleType.Int16 => Decode<short>,
            SampleType.UInt16 => Decode<ushort>,
            SampleType.Int32 => Decode<int>,
            SampleType.UInt32 => Decode<uint>,
            SampleType.Int64 => Decode<long>,
            SampleType.UInt64 => Decode<ulong>,
            SampleType.Half => Decode<Half>,
            SampleType.Single => Decode<float>,
            _ => Decode<double>,
        };
        decode(bytes, step, (Order == ByteOrder.Little) != BitConverter.IsLittleEndian, target, stride);
    }

    private static void Decode<T>(ReadOnlySpan<byte> bytes, int step, bool isSwapped, Span<double> target, int stride)
        where T : unmanaged, INumberBase<T>
    {
        Span<byte> swapped = stackalloc byte[Unsafe.SizeOf<T>()];
        for (int from = 0, to = 0; from < bytes.Length; from += step, to += stride)
        {
            for (var i = 0; isSwapped && i < swapped.Length; i++)
            {
                swapped[i] = bytes[from + swapped.Length - 1 - i];
            }

            target[to] = double.CreateTruncating(MemoryMarshal.Read<T>(isSwapped ? swapped : bytes[from..]));
        }
    }
}
