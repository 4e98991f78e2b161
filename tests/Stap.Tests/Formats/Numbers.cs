using Stap.Files;

namespace Stap.Tests.Formats;

internal static class Numbers
{
    public static byte[] Encode(IEnumerable<double> values, SampleType type, ByteOrder order)
    {
        var bytes = new List<byte>();
        foreach (var value in values)
        {
            var bits = type switch
            {
                SampleType.Half => BitConverter.HalfToInt16Bits((Half)value),
                SampleType.Single => BitConverter.SingleToInt32Bits((float)value),
                SampleType.Double => BitConverter.DoubleToInt64Bits(value),
                _ => (long)value,
            };
            for (int i = 0, size = type.Size(); i < size; i++)
            {
                bytes.Add((byte)(bits >> (8 * (order == ByteOrder.Little ? i : size - 1 - i))));
            }
        }

        return [.. bytes];
    }
}
