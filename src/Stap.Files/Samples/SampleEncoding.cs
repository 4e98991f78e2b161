namespace Stap.Files;

/// <summary>How one real number is stored.</summary>
internal readonly record struct SampleEncoding(SampleType Type, ByteOrder Order)
{
    public int Size => Type.Size();

    public double Decode(ReadOnlySpan<byte> bytes) =>
        Type switch
        {
            SampleType.Int8 => (sbyte)bytes[0],
            SampleType.UInt8 => bytes[0],
            SampleType.Int16 => Order.Read<short>(bytes),
            SampleType.UInt16 => Order.Read<ushort>(bytes),
            SampleType.Int32 => Order.Read<int>(bytes),
            SampleType.UInt32 => Order.Read<uint>(bytes),
            SampleType.Int64 => Order.Read<long>(bytes),
            SampleType.UInt64 => Order.Read<ulong>(bytes),
            SampleType.Half => (double)BitConverter.UInt16BitsToHalf(Order.Read<ushort>(bytes)),
            SampleType.Single => BitConverter.UInt32BitsToSingle(Order.Read<uint>(bytes)),
            _ => BitConverter.UInt64BitsToDouble(Order.Read<ulong>(bytes)),
        };
}
