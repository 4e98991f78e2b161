using System.Numerics;

namespace Stap.Files;

internal enum ByteOrder
{
    Little,
    Big,
}

internal static class ByteOrders
{
    /// <summary>Decodes the integer at the start of the bytes.</summary>
    public static T Read<T>(this ByteOrder order, ReadOnlySpan<byte> bytes)
        where T : IBinaryInteger<T>
    {
        var word = bytes[..T.Zero.GetByteCount()];
        var isUnsigned = T.IsPositive(T.AllBitsSet);
        return order == ByteOrder.Little ? T.ReadLittleEndian(word, isUnsigned) : T.ReadBigEndian(word, isUnsigned);
    }
}
