using System.Numerics;
using PureHDF;
using PureHDF.Filters;
using Stap.Files;

namespace Stap.Tests.Formats;

/// <summary>Builds a MAT 7.3 file of one complex variable.</summary>
internal static class Mat73Bytes
{
    public static byte[] File(int[] shape, Complex[] columnMajor, SampleType type, bool compressed)
    {
        object data = type switch
        {
            SampleType.Int16 => columnMajor.Select(z => new Int16Pair((short)z.Real, (short)z.Imaginary)).ToArray(),
            SampleType.Single => columnMajor.Select(z => new SinglePair((float)z.Real, (float)z.Imaginary)).ToArray(),
            _ => columnMajor.Select(z => new DoublePair(z.Real, z.Imaginary)).ToArray(),
        };
        ulong[] dimensions = [.. Enumerable.Reverse(shape).Select(length => (ulong)length)];
        uint[]? chunks = compressed ? [.. dimensions.Select(length => (uint)Math.Min((length + 1) / 2, 32))] : null;
        var dataset = new H5Dataset(data, chunks, fileDims: dimensions) { Attributes = { ["MATLAB_class"] = type.Name() } };
        var options = new H5WriteOptions(
            UserBlockSize: 512,
            PreferCompactDatasetLayout: false,
            FieldNameMapper: field => field.Name.ToLowerInvariant(),
            Filters: compressed ? [DeflateFilter.Id] : null
        );

        using var stream = new MemoryStream();
        new H5File { [CubeFormat.VariableName] = dataset }.Write(stream, options);
        var bytes = stream.ToArray();
        Mat5Bytes.Header(0x0200, ByteOrder.Little).CopyTo(bytes, 0);
        return bytes;
    }

    private readonly struct Int16Pair(short real, short imag)
    {
        public readonly short Real = real,
            Imag = imag;
    }

    private readonly struct SinglePair(float real, float imag)
    {
        public readonly float Real = real,
            Imag = imag;
    }

    private readonly struct DoublePair(double real, double imag)
    {
        public readonly double Real = real,
            Imag = imag;
    }
}
